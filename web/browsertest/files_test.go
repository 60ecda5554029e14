//go:build !js

package browsertest

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
)

func svgDocument(blob string) string {
	return "new DOMParser().parseFromString(await " + blob + ".text(), 'image/svg+xml')"
}

// unlikePixels is a function that gives the share of a PNG that differs from the browser's own drawing of an SVG.
const unlikePixels = `(async (svg, png) => {
	const painted = await createImageBitmap(png), { width, height } = painted;
	const drawn = Object.assign(new Image(), { src: URL.createObjectURL(svg) });
	await drawn.decode();
	const [a, b] = [painted, drawn].map(image => {
		const pen = new OffscreenCanvas(width, height).getContext('2d');
		pen.drawImage(image, 0, 0, width, height);
		return pen.getImageData(0, 0, width, height).data;
	});
	let unlike = 0;
	for (let green = 1; green < a.length; green += 4) unlike += Math.abs(a[green] - b[green]) > 48;
	return unlike / (width * height);
})`

func TestSavedFilesSuitInkscapeAndExcel(t *testing.T) {
	t.Parallel()
	p := open(t, "speed=100&theme=dark")
	p.run(catchFiles)
	p.until("ringroad.state().t > 50")
	p.click("#play")
	enlarge := func(pane string) (svg string) {
		p.click("#pane-" + pane + " .pane-enlarge")
		p.until("document.querySelector('#enlarged .figure').viewBox.baseVal.width > 600")
		svg = p.save("#save-svg", "ringroad-"+pane+".svg")
		png := p.save("#save-png", "ringroad-"+pane+".png")
		unlike := evaluate[float64](p, "(async () => "+unlikePixels+"("+svg+", "+png+"))()")
		if unlike > 0.002 {
			t.Errorf("%s: %v of the PNG differs from the SVG", pane, unlike)
		}
		return svgDocument(svg)
	}

	image := enlarge("spacetime") + ".querySelector('image')"
	p.expect(image + ".getAttributeNS('http://www.w3.org/1999/xlink', 'href').startsWith('data:image/png')")
	p.do(chromedp.KeyEvent("\x1b"))

	p.expect(`(file => {
		const clip = file.querySelector('[clip-path] > path').parentNode.getAttribute('clip-path').slice(4, -1);
		return file.querySelector('clipPath' + clip + ' > rect') && !file.querySelector('svg svg, style, [style]');
	})(` + enlarge("hopf") + ")")
	p.expect(`(file => file.querySelector('path').getAttribute('fill').replace(/\s/g, '') === 'rgb(255,255,255)' &&
		/L\s=\s44/.test([...file.querySelectorAll('text')].map(text => text.textContent).join()))(` + svgDocument("(await saved['ringroad-hopf.svg'])") + ")")
	csv := p.save("#save-csv", "ringroad-hopf.csv")
	p.expect("new Uint8Array(await " + csv + ".slice(0, 4).arrayBuffer()).join() === '239,187,191,115'")
}

func TestALessonInWindows1252OpensWithAWarning(t *testing.T) {
	t.Parallel()
	sample, err := os.ReadFile("../../ui/internal/lesson/testdata/format1.json")
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "mine.json")
	err = os.WriteFile(path, bytes.Replace(sample, []byte("ßgängers’"), []byte("\xdfg\xe4ngers\x92"), 1), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	p := openPrivately(t)
	p.click("#open-lessons")
	p.do(chromedp.SetUploadFiles("#lesson-file", []string{path}))
	p.says("#lesson-title", "Fußgängers’")
	p.says("#problem", "read as Windows-1252")
}
