//go:build js

package main

import (
	_ "embed"

	"github.com/hajimehoshi/ebiten/v2"

	"ringroad/internal/scene"
)

//go:embed sprites.kage
var spritesSource []byte

// sprites draws the cars and their marks in one batch. The shader computes each
// shape from distances, so it is sharp at any size.
type sprites struct {
	shader   *ebiten.Shader
	list     []scene.Sprite
	vertices []ebiten.Vertex
	indices  []uint32
}

func newSprites() (*sprites, error) {
	shader, err := ebiten.NewShader(spritesSource)
	return &sprites{shader: shader}, err
}

func (b *sprites) draw(screen *ebiten.Image, s *scene.Scene) {
	side := float64(screen.Bounds().Dx())
	b.list = s.AppendSprites(b.list[:0], side)
	b.vertices, b.indices = b.vertices[:0], b.indices[:0]
	for i := range b.list {
		b.add(&b.list[i], side/2)
	}
	screen.DrawTrianglesShader32(b.vertices, b.indices, b.shader, nil)
}

func (b *sprites) add(s *scene.Sprite, centre float64) {
	const softEdge = 1
	first := uint32(len(b.vertices))
	b.indices = append(b.indices, first, first+1, first+2, first+1, first+2, first+3)
	outX, outY := scene.Outward(s.Place)
	x, y := centre+s.Radius*outX, centre+s.Radius*outY
	if s.Shape == scene.Cross {
		outX, outY = 0, 1 // turned, it would read as a plus
	}
	for _, corner := range [...][2]float64{{-1, -1}, {1, -1}, {-1, 1}, {1, 1}} {
		forward, outward := corner[0]*(s.HalfLength+softEdge), corner[1]*(s.HalfWidth+softEdge)
		b.vertices = append(b.vertices, ebiten.Vertex{
			DstX:   float32(x + outward*outX - forward*outY),
			DstY:   float32(y + outward*outY + forward*outX),
			ColorR: float32(s.Colour.R) / 255, ColorG: float32(s.Colour.G) / 255, ColorB: float32(s.Colour.B) / 255,
			ColorA:  float32(s.Shape),
			Custom0: float32(forward), Custom1: float32(outward), Custom2: float32(s.HalfLength), Custom3: float32(s.HalfWidth),
		})
	}
}
