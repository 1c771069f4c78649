package netfile

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"strings"

	"github.com/graphonlab/graphonlab/internal/fault"
	"github.com/graphonlab/graphonlab/internal/textfile"
)

const stdinPath = "-"

func displayName(path string) string {
	if path == stdinPath {
		return "standard input"
	}
	return path
}

// source is an open file, uncompressed.
type source struct {
	*bufio.Reader
	ctx      context.Context
	head     []byte
	encoding string
	decoded  *textfile.Reader
	// failure is the first error of any layer below the parser. It explains
	// more than what the parser makes of input that stops short.
	failure error
}

// withSource opens a file for use, and makes an input error that names the file
// of whatever goes wrong.
func withSource(ctx context.Context, path string, opts Options, use func(*source) error) error {
	s := &source{ctx: ctx, encoding: opts.Encoding}
	var r io.Reader = os.Stdin
	if path != stdinPath {
		file, err := os.Open(path)
		if err != nil {
			return fault.Inputf("cannot open %s: %w: check the path", path, withoutPath(err))
		}
		defer file.Close() //nolint:errcheck // it was only read
		r = file
	} else if opts.Stdin != nil {
		r = opts.Stdin
	}
	err := s.unpack(r)
	if err == nil {
		err = use(s)
	}
	switch err = cmp.Or(s.failure, err); {
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, textfile.ErrEncoding):
		return fault.Inputf("%s: %w, or name its encoding with --encoding", displayName(path), err)
	case err != nil:
		return fault.Inputf("%s: %w", displayName(path), err)
	}
	return nil
}

func withoutPath(err error) error {
	var pathError *fs.PathError
	if errors.As(err, &pathError) {
		return pathError.Err
	}
	return err
}

func (s *source) unpack(r io.Reader) error {
	s.use(r, "cannot read it (%w): give the path of a readable file")
	if strings.HasPrefix(string(s.head), "\x1f\x8b") {
		const broken = "the gzip data are cut off or damaged (%w): fetch the file again"
		inflated, err := gzip.NewReader(s.Reader)
		if err != nil {
			return fmt.Errorf(broken, err)
		}
		s.use(inflated, broken)
	}
	return refuseBinary(string(s.head))
}

func (s *source) use(r io.Reader, errorFormat string) {
	const headSize = 512
	s.Reader = bufio.NewReaderSize(watched{s, r, errorFormat}, 1<<16)
	head, _ := s.Peek(headSize) // an error is kept as the failure
	s.head = append([]byte(nil), head...)
}

// watched stops reading when the context ends, and keeps the first failure.
type watched struct {
	source      *source
	reader      io.Reader
	errorFormat string
}

func (w watched) Read(p []byte) (int, error) {
	if err := cmp.Or(w.source.ctx.Err(), w.source.failure); err != nil {
		return 0, err
	}
	n, err := w.reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) && w.source.failure == nil {
		w.source.failure = fmt.Errorf(w.errorFormat, withoutPath(err))
	}
	return n, err
}

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding=["']([^"']+)`)

// text returns the decoded content.
func (s *source) text() (io.Reader, error) {
	// A declaration of UTF-8 or UTF-16 often outlives a change of encoding.
	if declared := declaredEncoding.FindSubmatch(s.head); declared != nil && s.encoding == "" {
		if name := strings.ToLower(string(declared[1])); !strings.Contains(name, "utf") && !strings.Contains(name, "ascii") && textfile.Known(name) {
			s.encoding = name
		}
	}
	var err error
	if s.decoded, err = textfile.NewReader(s.Reader, s.encoding); err != nil {
		return nil, err
	}
	return watched{s, s.decoded, "%w"}, nil
}

// refuseBinary names the formats that people try and that are not read.
func refuseBinary(head string) error {
	const unpack, export = "unpack it first", "export the network as CSV"
	for _, known := range []struct {
		at                int
		magic, what, mend string
	}{
		{0, "PK\x03\x04", "a zip archive or a workbook", "unpack it, or save the sheet as CSV"},
		{0, "\xd0\xcf\x11\xe0", "an Excel workbook", "save the sheet as CSV"},
		{4, "1AY&SY", "compressed with bzip2", unpack},
		{0, "\xfd7zXZ", "compressed with xz", unpack},
		{0, "\x28\xb5\x2f\xfd", "compressed with zstd", unpack},
		{0, "\x1f\x8b", "compressed twice", unpack},
		{257, "ustar\x00", "a tar archive", unpack},
		{257, "ustar  \x00", "a tar archive", unpack},
		{0, "\x00\x00\x00\x00", "binary data such as a MAT-file of version 4", "in MATLAB, save it with -v7"},
		{0, "\x89HDF", "HDF5", export},
		{0, "\x93NUMPY", "a NumPy array", "write it with numpy.savetxt"},
		{0, "PAR1\x15", "Parquet", export},
		{0, "RDX2\n", "R data", export},
		{0, "RDX3\n", "R data", export},
		{0, "X\n\x00\x00", "R data", export},
	} {
		if strings.HasPrefix(head[min(known.at, len(head)):], known.magic) {
			return fmt.Errorf("this is %s, which is not read: %s", known.what, known.mend)
		}
	}
	return nil
}
