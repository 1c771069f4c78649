package chart

import (
	"bytes"
	"image/png"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
)

// SVG returns the figure as an svg element, which can stand alone or in a
// page, and its width in points.
func (f Figure) SVG() (element string, width float64, err error) {
	s := f.set()
	canvas := vgsvg.New(s.size.X, s.size.Y)
	s.draw(canvas)
	var document strings.Builder
	if _, err := canvas.WriteTo(&document); err != nil {
		return "", 0, err
	}
	element = document.String()
	// Each pattern holds a quote, so none can match a label: those are escaped.
	return strings.NewReplacer(
		`"data:image/jpg;`, `"data:image/png;`,
		`style="font-family:Liberation Sans;font-variant:normal;font-weight:normal;font-style:normal;`,
		`style="font-family:Liberation Sans,Arial,Helvetica,sans-serif;`,
		`<image x="`, `<image preserveAspectRatio="none" x="`,
	).Replace(element[strings.Index(element, "<svg"):]), s.size.X.Points(), nil
}

// imageCanvas shows the letters that vgimg would drop without a trace.
type imageCanvas struct{ *vgimg.Canvas }

func (c imageCanvas) FillString(face font.Face, at vg.Point, line string) {
	c.Canvas.FillString(face, at, withBoxes(face, line))
}

// PNG returns the figure as an image of that many dots an inch.
func (f Figure) PNG(dpi int) ([]byte, error) {
	s := f.set()
	canvas := imageCanvas{vgimg.NewWith(vgimg.UseWH(s.size.X, s.size.Y), vgimg.UseDPI(dpi))}
	s.draw(canvas)
	var file bytes.Buffer
	err := png.Encode(&file, canvas.Image())
	return file.Bytes(), err
}

// PDF returns the figure as a document of one page.
func (f Figure) PDF() ([]byte, error) {
	s := f.set()
	canvas := newPDFCanvas(s.size)
	s.draw(canvas)
	var file bytes.Buffer
	err := canvas.document.Output(&file)
	return file.Bytes(), err
}
