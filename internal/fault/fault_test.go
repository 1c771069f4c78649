package fault_test

import (
	"errors"
	"fmt"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/graphonlab/graphonlab/internal/fault"
)

func TestTheMarkAndTheCauseSurviveWrapping(t *testing.T) {
	for _, marked := range []error{fault.Input(io.EOF), fault.Inputf("%w", io.EOF)} {
		err := errors.Join(nil, fmt.Errorf("reading: %w", marked))
		assert.True(t, fault.IsInput(err))
		assert.ErrorIs(t, err, io.EOF)
		assert.EqualError(t, err, "reading: EOF")
	}
}

func TestOtherErrorsAreNotMarked(t *testing.T) {
	assert.NoError(t, fault.Input(nil))
	assert.False(t, fault.IsInput(nil))
	assert.False(t, fault.IsInput(io.EOF))
}
