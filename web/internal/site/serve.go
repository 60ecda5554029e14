package site

import (
	"fmt"
	"net"
	"net/http"
	"time"
)

// Serve answers on a loopback port in the background, and returns its address.
// If the port is 0 or taken, the system chooses one.
func Serve(handler http.Handler, port int) (address string, stop func() error, err error) {
	listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		if listener, err = net.Listen("tcp", "127.0.0.1:0"); err != nil {
			return "", nil, err
		}
	}
	server := &http.Server{Handler: handler, ReadHeaderTimeout: 10 * time.Second}
	go func() { _ = server.Serve(listener) }() // it returns only when stopped
	return "http://" + listener.Addr().String() + "/", server.Close, nil
}
