package selection

import (
	"context"

	"github.com/graphonlab/graphonlab/framework/fitted"
)

func (s *search) refine(ctx context.Context, c chain) (chain, error) { return c, nil }

func (s *search) ensemble(ctx context.Context, c chain) (*fitted.Predictor, error) {
	return predictorOf(c.fit), nil
}
