package figure

import "math"

const leftMargin, topMargin, rightMargin, bottomMargin = 52, 8, 12, 39

// Size is the room for a figure, in CSS pixels.
type Size struct{ Width, Height float64 }

// Box is the rectangle inside the axes, in CSS pixels.
type Box struct{ Left, Top, Width, Height float64 }

// Holds reports whether a pixel is inside the box.
func (b Box) Holds(x, y float64) bool {
	return x >= b.Left && x <= b.Left+b.Width && y >= b.Top && y <= b.Top+b.Height
}

// Plot returns the box that is left inside the room for ticks and labels.
func (s Size) Plot() Box {
	return Box{leftMargin, topMargin, max(math.Floor(s.Width)-leftMargin-rightMargin, 1), max(math.Floor(s.Height)-topMargin-bottomMargin, 1)}
}

// Frame maps between a figure's units and pixels.
type Frame struct {
	X, Y Axis
	Box
}

// Frame returns the figure's mapping at a size.
func (f *Figure) Frame(size Size) Frame { return Frame{f.X, f.Y, size.Plot()} }

// Pixel returns where a point is drawn. Far points are pulled in to a finite distance.
func (f Frame) Pixel(p Point) (x, y float64) {
	near := func(share float64) float64 { return min(max(share, -20), 21) }
	return f.Left + f.Width*near(f.X.Share(p.X)), f.Top + f.Height*(1-near(f.Y.Share(p.Y)))
}

// Point returns the point of the plot that is nearest to a pixel.
func (f Frame) Point(x, y float64) Point {
	within := func(share float64) float64 { return min(max(share, 0), 1) }
	return Point{f.X.At(within((x - f.Left) / f.Width)), f.Y.At(within(1 - (y-f.Top)/f.Height))}
}
