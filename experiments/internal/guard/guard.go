// Package guard runs components' code, which may panic or ignore its context.
package guard

import (
	"context"
	"fmt"
	"runtime/debug"
	"time"
)

// Panic is the error for a call that panicked.
type Panic struct{ Value, Stack string }

func (p *Panic) Error() string { return p.Value }

// Call returns what f does, or a [*Panic]. If f is still going shortly after
// the context ends, Call leaves it behind and returns the context's error.
func Call[T any](ctx context.Context, f func() (T, error)) (T, error) {
	const grace = time.Second
	type outcome struct {
		value T
		err   error
	}
	finished := make(chan outcome, 1)
	go func() {
		o := outcome{err: &Panic{Value: "the goroutine exited"}}
		defer func() {
			if value := recover(); value != nil {
				o.err = &Panic{fmt.Sprint(value), string(debug.Stack())}
			}
			finished <- o
		}()
		o.value, o.err = f()
	}()
	var o outcome
	select {
	case o = <-finished:
	case <-ctx.Done():
		select {
		case o = <-finished:
		case <-time.After(grace):
			o.err = ctx.Err()
		}
	}
	return o.value, o.err
}
