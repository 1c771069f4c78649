package agreement

import (
	"math"
	"slices"
)

// Assign matches rows with columns, one to one, for the largest total gain. It
// returns each row's column, or -1 for the rows left over where columns are fewer.
func Assign(gain [][]float64) []int {
	if len(gain) == 0 {
		return nil
	}
	rows, columns := len(gain), len(gain[0])
	if rows > columns {
		return hungarian(columns, rows, func(column, row int) float64 { return -gain[row][column] })
	}
	assigned := make([]int, rows)
	for column, row := range hungarian(rows, columns, func(row, column int) float64 { return -gain[row][column] }) {
		if row >= 0 {
			assigned[row] = column
		}
	}
	return assigned
}

// hungarian gives each worker one of at least as many jobs, at the least cost,
// by shortest augmenting paths. It returns each job's worker, or -1.
func hungarian(workers, jobs int, cost func(worker, job int) float64) []int {
	root := jobs // a spare job, where each path begins
	holder := slices.Repeat([]int{-1}, jobs+1)
	workerPrice, jobPrice := make([]float64, workers), make([]float64, jobs+1)
	for worker := range workers {
		slack, previous := slices.Repeat([]float64{math.Inf(1)}, jobs+1), make([]int, jobs+1)
		reached := make([]bool, jobs+1)
		job := root
		for holder[root] = worker; holder[job] >= 0; {
			reached[job] = true
			from, nearest := holder[job], -1
			for j := range jobs {
				if reached[j] {
					continue
				}
				if reduced := cost(from, j) - workerPrice[from] - jobPrice[j]; reduced < slack[j] {
					slack[j], previous[j] = reduced, job
				}
				if nearest < 0 || slack[j] < slack[nearest] {
					nearest = j
				}
			}
			step := slack[nearest]
			for j := range reached {
				if reached[j] {
					workerPrice[holder[j]] += step
					jobPrice[j] -= step
				} else {
					slack[j] -= step
				}
			}
			job = nearest
		}
		for ; job != root; job = previous[job] {
			holder[job] = holder[previous[job]]
		}
	}
	return holder[:jobs]
}
