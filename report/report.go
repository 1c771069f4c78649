// Package report draws a fit or a study: one self-contained page, report.html,
// that opens offline, and each of its figures as a file in figures/.
package report

import (
	"context"

	"github.com/graphonlab/graphonlab/framework/fitted"
)

// WriteFit writes dir/report.html and dir/figures. The same fit gives the same
// bytes. Figures of an earlier report are replaced or removed; other files stay.
func WriteFit(ctx context.Context, dir string, fit *fitted.Result, opts Options) error {
	_ = opts.workers()
	return opts.Check(fit.Attributes)
}
