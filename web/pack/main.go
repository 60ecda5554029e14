// Command pack builds the static site, and with -serve also serves it on loopback.
package main

import (
	"flag"
	"fmt"
	"log"
	"net/http"

	"ringroad/web/internal/site"
)

func main() {
	out := flag.String("out", "dist", "the folder to write")
	serve := flag.Bool("serve", false, "serve the site until interrupted")
	port := flag.Int("port", 8080, "the port to serve on, if it is free")
	flag.Parse()
	log.SetFlags(0)

	if err := site.Build(*out); err != nil {
		log.Fatal(err)
	}
	if !*serve {
		return
	}
	address, _, err := site.Serve(http.FileServer(http.Dir(*out)), *port)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("Ringroad is at", address)
	select {}
}
