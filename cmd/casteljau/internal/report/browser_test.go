package report

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/casteljau/casteljau/internal/testing/testtool"
)

// A browser is a tab of headless Chromium, driven over its DevTools pipe.
type browser struct {
	t       *testing.T
	in      *os.File
	out     *bufio.Reader
	session string
	calls   int
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func openInBrowser(t *testing.T, file string) *browser {
	testtool.Need(t, "chromium")
	profile, err := os.MkdirTemp("", "chromium")
	must(t, err)
	cmd := exec.Command("chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
		"--disable-background-networking", "--disable-component-update", "--disable-sync",
		"--user-data-dir="+profile, "--remote-debugging-pipe", "--window-size=1280,800")
	if os.Geteuid() == 0 {
		cmd.Args = append(cmd.Args, "--no-sandbox") // it will not start as root otherwise
	}
	commands, in, err := os.Pipe()
	must(t, err)
	out, replies, err := os.Pipe()
	must(t, err)
	cmd.ExtraFiles = []*os.File{commands, replies}
	must(t, cmd.Start())
	_, _ = commands.Close(), replies.Close()
	_ = out.SetReadDeadline(time.Now().Add(5 * time.Minute))
	t.Cleanup(func() {
		_ = in.Close() // which makes it quit
		stuck := time.AfterFunc(30*time.Second, func() { _ = cmd.Process.Kill() })
		_ = cmd.Wait()
		stuck.Stop()
		_ = os.RemoveAll(profile) // its children may still be writing there
	})

	b := &browser{t: t, in: in, out: bufio.NewReader(out)}
	tab := b.call("Target.createTarget", `{"url":"about:blank"}`).TargetID
	b.session = b.call("Target.attachToTarget", fmt.Sprintf(`{"targetId":%q,"flatten":true}`, tab)).SessionID
	b.call("Runtime.enable", "{}")
	b.call("Page.navigate", fmt.Sprintf(`{"url":%q}`, "file://"+file))
	b.eval(`new Promise(done => document.readyState === "complete" ? done() : addEventListener("load", () => done()))`)
	return b
}

// A reply has those fields of the protocol's results that the tests use.
type reply struct {
	TargetID, SessionID string
	Data                []byte
	Result              struct{ Value json.RawMessage }
	ExceptionDetails    json.RawMessage
}

func (b *browser) call(method, params string) reply {
	b.t.Helper()
	b.calls++
	_, err := fmt.Fprintf(b.in, `{"id":%d,"sessionId":%q,"method":%q,"params":%s}`+"\x00", b.calls, b.session, method, params)
	must(b.t, err)
	for {
		data, err := b.out.ReadBytes(0)
		must(b.t, err)
		var message struct {
			ID     int
			Method string
			Error  json.RawMessage
			Result reply
		}
		must(b.t, json.Unmarshal(data[:len(data)-1], &message))
		if message.Error != nil || message.Result.ExceptionDetails != nil || message.Method == "Runtime.exceptionThrown" {
			b.t.Fatalf("%s %s: %s", method, params, data)
		}
		if message.ID == b.calls {
			return message.Result
		}
	}
}

// eval returns the value of a JavaScript expression as JSON.
func (b *browser) eval(expression string) string {
	b.t.Helper()
	return string(b.call("Runtime.evaluate", fmt.Sprintf(`{"expression":%q,"awaitPromise":true,"returnByValue":true}`, expression)).Result.Value)
}

func (b *browser) press(keys ...string) {
	b.t.Helper()
	for _, key := range keys {
		b.call("Input.dispatchKeyEvent", fmt.Sprintf(`{"type":"keyDown","key":%q}`, key))
	}
}
