//go:build !js

// Command findbrowser makes sure that there is a browser for the tests and benchmarks, and names it.
package main

import (
	"fmt"
	"log"

	"ringroad/web/internal/browser"
)

func main() {
	log.SetFlags(0)
	path, err := browser.FindOrInstall()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("browser:", path)
}
