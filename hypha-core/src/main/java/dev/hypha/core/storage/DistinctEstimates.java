package dev.hypha.core.storage;

import dev.hypha.core.graph.IdScan;
import dev.hypha.core.storage.column.Property;
import dev.hypha.core.storage.layer.IdSet;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.Values;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Estimates of distinct values, made from samples. The versions that share a checkpoint share them. */
final class DistinctEstimates {
    private static final int PART_SIZE = 64;
    private static final int SAMPLED_PARTS = 16;

    /** A sample comes from at most this many places in the scan, since each may be a block to verify. */
    private static final int SAMPLED_PLACES = 4;

    private final Map<List<Object>, Estimate> estimates = new ConcurrentHashMap<>();

    private record Estimate(long members, int changes, long distinct) {}

    long get(Version version, Entity entity, String label, String key) {
        IdSet members = version.table(entity).members(label);
        Property property = version.table(entity).property(key);
        if (members.count() == 0) {
            return 0;
        }
        List<Object> name = List.of(entity, label, key);
        Estimate known = estimates.get(name);
        if (known == null
                || Math.abs(members.count() - known.members) + Math.abs(property.changeCount() - known.changes)
                        > members.count() / 4) {
            known = new Estimate(members.count(), property.changeCount(), sample(members, property));
            estimates.put(name, known);
        }
        return known.distinct;
    }

    private static long sample(IdSet members, Property property) {
        IdScan scan = members.scan(PART_SIZE);
        int partsPerPlace = SAMPLED_PARTS / SAMPLED_PLACES;
        int spacing = Math.max(partsPerPlace, scan.parts() / SAMPLED_PLACES);
        Map<Integer, Integer> frequencies = new HashMap<>();
        int sampled = 0;
        int present = 0;
        for (int i = 0; i < SAMPLED_PARTS; i++) {
            int part = i / partsPerPlace * spacing + i % partsPerPlace;
            int[] ids = part < scan.parts() ? scan.read(part) : new int[0];
            Vector values = property.read(ids, ids.length);
            sampled += ids.length;
            for (int row = 0; row < ids.length; row++) {
                if (!values.isNull(row)) {
                    int hash = Values.hash(values.get(row));
                    frequencies.put(hash, frequencies.getOrDefault(hash, 0) + 1);
                    present++;
                }
            }
        }
        if (present == 0) {
            return 0;
        }
        // The more values were seen only once, the more are likely to lie outside the sample.
        double seenOnce = Collections.frequency(frequencies.values(), 1);
        double share = (double) sampled / members.count();
        return Math.round(frequencies.size() / (1 - (1 - share) * seenOnce / present));
    }
}
