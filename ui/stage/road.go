//go:build js

package main

import (
	_ "embed"

	"github.com/hajimehoshi/ebiten/v2"

	"ringroad/internal/palette"
	"ringroad/internal/scene"
)

//go:embed road.kage
var roadSource []byte

// road keeps a picture of the empty road, and redraws it only when it changes.
type road struct {
	shader       *ebiten.Shader
	picture      *ebiten.Image
	works, width float32
	open         bool
}

func newRoad() (*road, error) {
	shader, err := ebiten.NewShader(roadSource)
	return &road{shader: shader}, err
}

func (r *road) draw(screen *ebiten.Image, s *scene.Scene) {
	side := screen.Bounds().Dx()
	resized := r.picture == nil || r.picture.Bounds().Dx() != side
	if resized {
		if r.picture != nil {
			r.picture.Deallocate()
		}
		r.picture = ebiten.NewImage(side, side)
	}
	if resized || r.open != s.Open || r.works != s.Works || s.Works > 0 && r.width != s.WorksWidth {
		r.works, r.width, r.open = s.Works, s.WorksWidth, s.Open
		tarmac, openEnd := palette.Road, float32(0)
		if s.Open {
			openEnd = scene.OpenEnd
		}
		r.picture.DrawRectShader(side, side, r.shader, &ebiten.DrawRectShaderOptions{Blend: ebiten.BlendCopy, Uniforms: map[string]any{
			"Side": float32(side), "Radius": scene.RoadRadius * float32(side), "HalfWidth": scene.RoadHalfWidth * float32(side),
			"Works": s.Works, "WorksWidth": s.WorksWidth, "OpenEnd": openEnd,
			"Tarmac": []float32{float32(tarmac.R) / 255, float32(tarmac.G) / 255, float32(tarmac.B) / 255},
		}})
	}
	screen.DrawImage(r.picture, &ebiten.DrawImageOptions{Blend: ebiten.BlendCopy})
}
