package pipeline

import (
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
)

// A Shard is share Index, counted from 1, of Count. The zero Shard is all the work.
type Shard struct {
	Index int `json:"index"`
	Count int `json:"count"`
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// A shardRecord says which machine solved a shard.
type shardRecord struct {
	Shard
	Study    string  `json:"study"` // a digest of the settings that it was a share of
	Host     string  `json:"host"`
	Machine  Machine `json:"machine"`
	Finished bool    `json:"finished"`
	Solves   int     `json:"solves,omitempty"` // in its journal, once it is finished
}

// Settings returns, by name, all that decides a profile's instances and solves: the
// settings of the stages up to the sharded one.
func Settings(stages []Stage, p Profile) map[string]string {
	all := map[string]string{}
	for _, stage := range stages {
		if stage.Settings != nil {
			maps.Copy(all, stage.Settings(p))
		}
		if stage.Sharded {
			break
		}
	}
	return all
}

func studyDigest(stages []Stage, p Profile) string { return digestOf(Settings(stages, p))[:12] }

// shardsOf returns the records of the shards that were shares of this profile's study.
func (m *Manifest) shardsOf(stages []Stage, p Profile) []shardRecord {
	study := studyDigest(stages, p)
	return slices.DeleteFunc(slices.Clone(m.Shards), func(s shardRecord) bool { return s.Study != study })
}

// runShard enters the shard in the manifest before it starts, so that one which
// is cut off can still be merged.
func (r Runner) runShard(ctx context.Context, f *folder, stage Stage, run *Run) error {
	record := shardRecord{Shard: r.Shard, Study: studyDigest(r.Stages, r.Profile), Machine: run.Machine}
	record.Host, _ = os.Hostname()
	f.manifest.addShard(record)
	f.manifest.ShardTools = r.toolsOf(stage)
	if len(r.Profile.Compares) > 0 { // They decide which solves fall in one shard.
		f.manifest.ShardTools["the list of comparisons"] = digestOf(r.Profile.Compares)[:12]
	}
	if err := f.writeManifest(); err != nil {
		return err
	}
	if err := stage.Run(ctx, run); err != nil {
		return err
	}
	record.Finished, record.Solves = true, run.Journalled
	f.manifest.addShard(record)
	return f.writeManifest()
}

// addShard keeps one record for each shard and host.
func (m *Manifest) addShard(s shardRecord) {
	m.Shards = append(slices.DeleteFunc(m.Shards, func(o shardRecord) bool {
		return o.Study == s.Study && o.Shard == s.Shard && o.Host == s.Host
	}), s)
	slices.SortStableFunc(m.Shards, func(a, b shardRecord) int { return a.Index - b.Index })
}

// Merge enters shards in the manifest of dir, after join has brought their work into
// its journal and said how many solves each held. A shard that holds fewer than it did when
// it finished counts as unfinished. Merge refuses, before it writes anything, shards of
// different studies, divisions or tools, a shard given twice, and a dir that holds another
// study. It returns the shards that are still missing or unfinished.
func Merge(stages []Stage, dir string, shardDirs []string, join func() (held []int, _ error)) (open []Shard, err error) {
	first, records, owner, err := gatherShards(stages, shardDirs)
	if err != nil {
		return nil, err
	}
	if err := checkRoom(dir, nil, first.Profile, false); err != nil {
		return nil, err
	}
	unlock, err := lock(dir)
	if err != nil {
		return nil, err
	}
	defer unlock()
	f, err := openFolder(dir, false, io.Discard)
	if err != nil {
		return nil, err
	}
	if f.manifest.Format == 0 {
		f.manifest.Profile = first.Profile
	} else if changes := Changes(Settings(stages, f.manifest.Profile), Settings(stages, first.Profile)); changes != nil {
		return nil, fmt.Errorf("%s holds another study than the shards: %s. Choose another --dir", dir, firstFew(changes))
	}
	held, err := join()
	if err != nil {
		return nil, err
	}
	for _, record := range records {
		record.Finished = record.Finished && held[owner[record.Shard]] >= record.Solves
		f.manifest.addShard(record)
	}
	f.manifest.ShardTools = first.Manifest.ShardTools
	for _, stage := range stages {
		if stage.Sharded {
			delete(f.ledger.Done, stage.Name) // The journal has grown.
		}
	}
	for s := (Shard{1, records[0].Count}); s.Index <= s.Count; s.Index++ {
		isDone := func(r shardRecord) bool { return r.Study == records[0].Study && r.Shard == s && r.Finished }
		if !slices.ContainsFunc(f.manifest.Shards, isDone) {
			open = append(open, s)
		}
	}
	if err := f.write(ledgerPath, marshal(f.ledger)); err != nil {
		return nil, err
	}
	return open, f.writeManifest()
}

// gatherShards returns the first folder, the shards of all, and the index of each one's folder.
func gatherShards(stages []Stage, dirs []string) (first *Run, records []shardRecord, owner map[Shard]int, err error) {
	owner = map[Shard]int{}
	for i, dir := range dirs {
		run, err := Open(dir)
		if err != nil {
			return nil, nil, nil, err
		}
		if i == 0 {
			first = run
		}
		changes := Changes(Settings(stages, first.Profile), Settings(stages, run.Profile))
		own := run.Manifest.shardsOf(stages, run.Profile)
		if len(own) == 0 {
			return nil, nil, nil, fmt.Errorf("%s is not a shard: it was not run with --shard", dir)
		}
		if changes == nil {
			changes = Changes(first.Manifest.ShardTools, run.Manifest.ShardTools)
		}
		if changes != nil {
			return nil, nil, nil, fmt.Errorf("%s and %s do not belong together: %s", first.Dir, dir, firstFew(changes))
		}
		for _, s := range own {
			if records = append(records, s); s.Count != records[0].Count {
				return nil, nil, nil, fmt.Errorf("%s and %s do not belong together: they are the shards %v and %v",
					first.Dir, dir, records[0].Shard, s.Shard)
			}
			if other, taken := owner[s.Shard]; taken && other != i {
				return nil, nil, nil, fmt.Errorf("%s and %s are both shard %v", dirs[other], dir, s.Shard)
			}
			owner[s.Shard] = i
		}
	}
	if first == nil {
		return nil, nil, nil, fmt.Errorf("there are no shards to merge")
	}
	return first, records, owner, nil
}
