//go:build !js

package browser

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
)

var candidates = []string{
	"chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome",
	"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome", "/Applications/Chromium.app/Contents/MacOS/Chromium",
	`C:\Program Files\Google\Chrome\Application\chrome.exe`,
}

var errNotInstalled = errors.New("neither Chrome nor Chromium was found")

// Find returns the browser that $CHROME names, or else the first that is installed.
func Find() (string, error) {
	if chosen := os.Getenv("CHROME"); chosen != "" {
		path, err := exec.LookPath(chosen)
		if err != nil {
			return "", fmt.Errorf("$CHROME: %w", err)
		}
		return path, nil
	}
	for _, name := range candidates {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	command := "sudo apt-get install chromium"
	switch runtime.GOOS {
	case "darwin":
		command = "brew install --cask google-chrome"
	case "windows":
		command = "winget install Google.Chrome"
	}
	return "", fmt.Errorf("%w. Set $CHROME to one, or install it:\n\t%s", errNotInstalled, command)
}

// FindOrInstall is Find, but first installs Chromium where that needs no password.
func FindOrInstall() (string, error) {
	path, err := Find()
	if _, missing := exec.LookPath("apt-get"); !errors.Is(err, errNotInstalled) || missing != nil || os.Geteuid() != 0 {
		return path, err
	}
	for _, args := range [][]string{{"update", "-qq"}, {"install", "-y", "-qq", "chromium", "fonts-dejavu-core"}} {
		apt := exec.Command("apt-get", args...)
		apt.Env, apt.Stderr = append(os.Environ(), "DEBIAN_FRONTEND=noninteractive"), os.Stderr
		if failure := apt.Run(); failure != nil {
			return "", errors.Join(failure, err)
		}
	}
	return Find()
}
