package scenarios

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
)

func digestOf(parts ...any) (string, error) {
	hash := sha256.New()
	if err := json.NewEncoder(hash).Encode(parts); err != nil {
		return "", err
	}
	return hex.EncodeToString(hash.Sum(nil)), nil
}
