package chart

import (
	"bytes"
	"image/color"
	"image/png"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/graphonlab/graphonlab/internal/seed"
)

// lightness is CIE L*.
func lightness(c color.Color) float64 {
	r, g, b, _ := c.RGBA()
	linear := func(v uint32) float64 {
		if x := float64(v) / 0xffff; x > 0.04045 {
			return math.Pow((x+0.055)/1.055, 2.4)
		}
		return float64(v) / 0xffff / 12.92
	}
	return 116*math.Cbrt(0.2126*linear(r)+0.7152*linear(g)+0.0722*linear(b)) - 16
}

func TestRampsChangeEvenlyInLightness(t *testing.T) {
	for _, ramp := range []Ramp{Heat(), Order(), Blues()} {
		first, last := lightness(ramp[0]), lightness(ramp[Levels-1])
		require.Greater(t, math.Abs(last-first), 60.0)
		for level, colour := range ramp {
			require.InDelta(t, first+(last-first)*float64(level)/(Levels-1), lightness(colour), 1)
		}
	}
}

func TestFortyCategoriesDiffer(t *testing.T) {
	seen := map[Mark]bool{}
	for i := range 40 {
		seen[Category(i)] = true
	}
	assert.Len(t, seen, 40)
}

func TestEveryAxisGetsDistinctTicksInside(t *testing.T) {
	rng := seed.New(1)
	for range 3000 {
		low := math.Pow(10, 17*rng.Float64()-9)
		high := low * (1 + math.Pow(10, 10*rng.Float64()-4))
		axis := Span("", Scale(rng.IntN(3)), []float64{low, high})
		ticks, labels := axis.ticks(150, tickHeight), map[string]bool{}
		require.GreaterOrEqual(t, len(ticks), 2, "%+v", axis)
		for _, tick := range ticks {
			slack := 1e-6 * (axis.Max - axis.Min)
			require.True(t, tick.Value >= axis.Min-slack && tick.Value <= axis.Max+slack && !labels[tick.Label], "%v", ticks)
			labels[tick.Label] = true
		}
	}
}

func TestAxesMeetTheDataArea(t *testing.T) {
	panel := &Panel{Width: 123, Height: 77, X: Axis{Label: "x", Max: 1e6}, Y: Categories("y", []string{"a long name", "b"})}
	s := panel.set(newTypesetter())
	outer := vg.Rectangle{Min: vg.Point{X: -s.axesRoom.left, Y: -s.axesRoom.bottom}, Max: vg.Point{X: 123 + s.axesRoom.right, Y: 77 + s.axesRoom.top}}
	got := s.axes.DataCanvas(draw.Canvas{Rectangle: outer})
	assert.InDeltaSlice(t, []float64{0, 0, 123, 77}, []float64{got.Min.X.Points(), got.Min.Y.Points(), got.Max.X.Points(), got.Max.Y.Points()}, 0.05)
}

func TestHeatMapHasItsFirstRowAtTheTop(t *testing.T) {
	values := [][]float64{{1, 0.5}, {0.25, 0}}
	bar := ProbabilityBar("", values)
	figure := Row(Graphon(100, values, nil, bar))
	file, err := figure.PNG(72)
	require.NoError(t, err)
	picture, err := png.Decode(bytes.NewReader(file))
	require.NoError(t, err)
	corner := figure.set().corners[0]
	for row := range 2 {
		for column := range 2 {
			got := picture.At(int(corner.X)+25+50*column, int(corner.Y)-75+50*row)
			assert.Equal(t, bar.Colour(values[row][column]), color.NRGBAModel.Convert(got))
		}
	}
}

func TestPNGMarksALetterThatItsFontLacks(t *testing.T) {
	titled := func(title string) []byte {
		file, err := Row(&Panel{Title: title, Width: 60, Height: 10, Bare: true}).PNG(72)
		require.NoError(t, err)
		return file
	}
	assert.True(t, bytes.Equal(titled("a□"), titled("a中")))
	assert.False(t, bytes.Equal(titled("a"), titled("a中")))
}

func TestLogScaleOnlyWhereMostCellsAreFaint(t *testing.T) {
	assert.Equal(t, Linear, ProbabilityBar("", [][]float64{{0.3, 0.1, 0}}).Scale)
	assert.Equal(t, Linear, ProbabilityBar("", [][]float64{{0.3, 0.001, 0}}).Scale, "a third is dark")
	assert.Equal(t, Log, ProbabilityBar("", [][]float64{{0.3, 0.001}, make([]float64, 30)}).Scale)
}
