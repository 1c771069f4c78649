// Package report draws a fit or a study: one self-contained page, report.html,
// that opens offline, and each of its figures as a file in figures/.
//
// The same input gives the same bytes. Each file is replaced whole or not at
// all. Figures that an earlier report wrote and this one lacks are removed;
// other files stay.
package report

import (
	"context"

	"github.com/graphonlab/graphonlab/framework/fitted"
	"github.com/graphonlab/graphonlab/internal/fault"
	"github.com/graphonlab/graphonlab/internal/studyview"
	"github.com/graphonlab/graphonlab/report/internal/fitpage"
	"github.com/graphonlab/graphonlab/report/internal/page"
	"github.com/graphonlab/graphonlab/report/internal/studypage"
)

// WriteFit writes the report of a fit to dir, which it makes if need be.
func WriteFit(ctx context.Context, dir string, fit *fitted.Result, opts Options) error {
	if fit == nil || fit.Graph == nil || fit.Predictor == nil || len(fit.Nodes) != fit.Graph.Nodes() || fit.K < 1 {
		return fault.Inputf("the fit lacks its graph, its nodes or its predictor: pass a result as fitting or loading returns it")
	}
	for _, attribute := range fit.Attributes {
		if len(attribute.Values) != len(fit.Nodes) {
			return fault.Inputf("the attribute %q has %d values for %d nodes: give one for each node", attribute.Name, len(attribute.Values), len(fit.Nodes))
		}
	}
	if err := opts.checkFormat(); err != nil {
		return err
	}
	coordinates, err := readCoordinates(opts.Layout, fit.Attributes)
	if err != nil {
		return err
	}
	content, err := fitpage.Build(ctx, fit, coordinates, opts.workers())
	if err != nil {
		return err
	}
	if err := content.Write(ctx, dir, opts.format(), opts.workers()); err != nil {
		return err
	}
	return storeLayout(dir, opts.Layout)
}

// Remove removes the report and its figures from dir, for when they no longer
// describe what the folder holds. Other files in figures/ stay.
func Remove(dir string) error { return page.Remove(dir) }

// WriteStudy writes the report of a study to dir, from the summary that the
// study engine makes. It has no use for [Options.Layout].
func WriteStudy(ctx context.Context, dir string, view *studyview.Study, opts Options) error {
	if view == nil {
		return fault.Inputf("there is no study to draw: pass the summary that the study engine gives")
	}
	if err := opts.checkFormat(); err != nil {
		return err
	}
	return studypage.Build(view).Write(ctx, dir, opts.format(), opts.workers())
}
