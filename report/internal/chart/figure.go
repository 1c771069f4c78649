// Package chart lays out and renders figures with gonum/plot. A panel states
// the size of its data area and the figure grows around the measured labels,
// so squares stay square and text cannot overlap.
package chart

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Figure is a grid of panels above a legend.
type Figure struct {
	Panels []*Panel
	// Columns is the number of panels in a row; 0 puts all in one.
	Columns int
	Legend  []Key
}

// Key is an entry of a legend.
type Key struct {
	Label string
	Mark  Mark
	// Line shows a stroke of the mark's colour instead of the mark.
	Line bool
}

// Row returns the figure with those panels side by side.
func Row(panels ...*Panel) Figure { return Figure{Panels: panels} }

const (
	border   vg.Length = 4
	panelGap vg.Length = 12
	keyWidth vg.Length = 13
)

// setFigure is a figure with every part placed. Its offsets run down from the top left.
type setFigure struct {
	typesetter
	size    vg.Point
	panels  []*setPanel
	corners []vg.Point
	keys    []Key
	keysAt  []vg.Point
}

func (f Figure) set() *setFigure {
	s := &setFigure{typesetter: newTypesetter()}
	columns := max(len(f.Panels), 1)
	if f.Columns > 0 {
		columns = min(columns, f.Columns)
	}
	// The data areas of a column share their left edge, and those of a row their top.
	before, after := make([]vg.Length, columns), make([]vg.Length, columns)
	for i, panel := range f.Panels {
		p := panel.set(s.typesetter)
		s.panels = append(s.panels, p)
		before[i%columns], after[i%columns] = max(before[i%columns], p.room.left), max(after[i%columns], p.Width+p.room.right)
	}
	y := border
	for row := range slices.Chunk(s.panels, columns) {
		var above, below vg.Length
		for _, p := range row {
			above, below = max(above, p.room.top), max(below, p.Height+p.room.bottom)
		}
		x := border
		for c, p := range row {
			s.corners = append(s.corners, vg.Point{X: x + before[c], Y: y + above + p.Height})
			x += before[c] + after[c] + panelGap
		}
		s.size.X = max(s.size.X, x-panelGap+border)
		y += above + below + panelGap
	}
	s.size.Y = y - panelGap + border
	s.setLegend(f.Legend)
	return s
}

// setLegend puts the keys in centred rows under the panels, in columns if they need several rows.
func (s *setFigure) setLegend(keys []Key) {
	if len(keys) == 0 {
		return
	}
	room := s.size.X - 2*border
	widths := make([]vg.Length, len(keys))
	var total vg.Length
	for i, key := range keys {
		key.Label = s.fit(smallType, key.Label, room-keyWidth-panelGap)
		s.keys = append(s.keys, key)
		widths[i] = keyWidth + s.width(smallType, key.Label) + panelGap
		total += widths[i]
	}
	perRow := len(keys)
	if total > room {
		widest := slices.Max(widths)
		rows := (len(keys)-1)/max(int(room/widest), 1) + 1
		perRow = (len(keys)-1)/rows + 1
		widths, total = slices.Repeat([]vg.Length{widest}, len(keys)), widest*vg.Length(perRow)
	}
	for row := range slices.Chunk(widths, perRow) {
		x := border + (room-total+panelGap)/2
		for _, width := range row {
			s.keysAt = append(s.keysAt, vg.Point{X: x, Y: s.size.Y + lineGap/2})
			x += width
		}
		s.size.Y += lineGap + 1
	}
	s.size.Y += border
}

func (s *setFigure) draw(canvas vg.Canvas) {
	c := draw.Canvas{Canvas: canvas, Rectangle: vg.Rectangle{Max: s.size}}
	c.SetColor(color.White)
	c.Fill(c.Path())
	up := func(p vg.Point) vg.Point { return vg.Point{X: p.X, Y: s.size.Y - p.Y} }
	for i, panel := range s.panels {
		panel.draw(canvas, up(s.corners[i]))
	}
	for i, key := range s.keys {
		at := up(s.keysAt[i])
		if key.Line {
			Pen{Colour: key.Mark.Colour, Width: 1.4}.stroke(c, through([]vg.Point{at, at.Add(vg.Point{X: keyWidth - 3})}))
		} else {
			c.SetColor(key.Mark.Colour)
			c.Fill(key.Mark.path(at.Add(vg.Point{X: 6}), 3))
		}
		c.FillText(s.style(smallType, text.XLeft, text.YCenter), at.Add(vg.Point{X: keyWidth, Y: 0.8}), key.Label)
	}
}
