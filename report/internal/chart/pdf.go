package chart

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"strconv"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// pdfCanvas is a [vg.Canvas] for the paths that this package draws. It stands
// in for vgpdf, which garbles all text outside ASCII and stamps each file with
// the time. fpdf's y runs down the page.
type pdfCanvas struct {
	document *fpdf.Fpdf
	height   float64
	images   int
}

func newPDFCanvas(size vg.Point) *pdfCanvas {
	document := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: size.X.Points(), Ht: size.Y.Points()}})
	document.SetCatalogSort(true)
	document.SetCreationDate(time.Unix(0, 0).UTC())
	document.SetModificationDate(time.Unix(0, 0).UTC())
	// fpdf writes into the font as it takes a subset.
	document.AddUTF8FontFromBytes("sans", "", bytes.Clone(liberationsansregular.TTF))
	document.AddPage()
	return &pdfCanvas{document: document, height: size.Y.Points()}
}

func (c *pdfCanvas) point(p vg.Point) (x, y float64) { return p.X.Points(), c.height - p.Y.Points() }

func (c *pdfCanvas) SetLineWidth(width vg.Length) { c.document.SetLineWidth(width.Points()) }

func (c *pdfCanvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	dashes := make([]float64, len(pattern))
	for i, dash := range pattern {
		dashes[i] = dash.Points()
	}
	c.document.SetDashPattern(dashes, offset.Points())
}

func (c *pdfCanvas) SetColor(colour color.Color) {
	plain := color.NRGBAModel.Convert(colour).(color.NRGBA)
	r, g, b := int(plain.R), int(plain.G), int(plain.B)
	c.document.SetFillColor(r, g, b)
	c.document.SetDrawColor(r, g, b)
	c.document.SetTextColor(r, g, b)
	c.document.SetAlpha(float64(plain.A)/255, "Normal")
}

func (c *pdfCanvas) Rotate(radians float64) {
	c.document.TransformRotate(radians*180/math.Pi, 0, c.height)
}
func (c *pdfCanvas) Translate(p vg.Point) { c.document.TransformTranslate(p.X.Points(), -p.Y.Points()) }
func (c *pdfCanvas) Scale(x, y float64)   { c.document.TransformScale(100*x, 100*y, 0, c.height) }
func (c *pdfCanvas) Push()                { c.document.TransformBegin() }
func (c *pdfCanvas) Pop()                 { c.document.TransformEnd() }
func (c *pdfCanvas) Stroke(path vg.Path)  { c.paint(path, "D") }
func (c *pdfCanvas) Fill(path vg.Path)    { c.paint(path, "F") }

func (c *pdfCanvas) paint(path vg.Path, style string) {
	if len(path) > 1 && path[1].Type == vg.ArcComp { // only circles have arcs
		x, y := c.point(path[1].Pos)
		c.document.Circle(x, y, path[1].Radius.Points(), style)
		return
	}
	for _, part := range path {
		switch part.Type {
		case vg.MoveComp:
			c.document.MoveTo(c.point(part.Pos))
		case vg.LineComp:
			c.document.LineTo(c.point(part.Pos))
		case vg.CloseComp:
			c.document.ClosePath()
		}
	}
	c.document.DrawPath(style)
}

func (c *pdfCanvas) FillString(face font.Face, at vg.Point, line string) {
	c.document.SetFont("sans", "", face.Font.Size.Points())
	x, y := c.point(at)
	c.document.Text(x, y, withBoxes(face, line))
}

func (c *pdfCanvas) DrawImage(where vg.Rectangle, picture image.Image) {
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		c.document.SetError(err)
		return
	}
	c.images++
	name, options := strconv.Itoa(c.images), fpdf.ImageOptions{ImageType: "png", AllowNegativePosition: true}
	c.document.RegisterImageOptionsReader(name, options, &file)
	x, y := c.point(vg.Point{X: where.Min.X, Y: where.Max.Y})
	c.document.ImageOptions(name, x, y, where.Size().X.Points(), where.Size().Y.Points(), false, options, 0, "")
}
