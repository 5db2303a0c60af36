package dev.hypha.sql.graph;

import dev.hypha.core.table.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The nodes, or the relationships, that one statement has met. It reads those that it lacks many at a time. */
public final class ElementCache {
    /** The most ids in one SQL statement. */
    public static final int BATCH = 1024;

    private static final int CAPACITY = 100_000;

    private final Consumer<int[]> reader;
    private final Runnable beforeClearing;

    /** Null for an id that nothing has. */
    private final Map<Integer, @Nullable Element> known = new HashMap<>();

    private int[] expected = {};

    /** {@code reader} reads some ids and {@linkplain #offer offers} what it finds. */
    ElementCache(Consumer<int[]> reader, Runnable beforeClearing) {
        this.reader = reader;
        this.beforeClearing = beforeClearing;
    }

    /** Takes a row from the database, unless the statement has a version of its own. */
    public void offer(Element element) {
        if (!known.containsKey(element.id())) {
            known.put(element.id(), element);
        }
    }

    /** Null says that it has been deleted. */
    public void put(int id, @Nullable Element element) {
        known.put(id, element);
    }

    /** Names the ids that the executor was last given. It asks about some of them one by one, as for labels(n). */
    public void expect(int[] ids) {
        expected = ids;
    }

    public @Nullable Element get(int id) {
        if (id >= 0 && !known.containsKey(id)) {
            int at = 0;
            while (at < expected.length && expected[at] != id) {
                at++;
            }
            int[] ids = at == expected.length
                    ? new int[] {id}
                    : Arrays.copyOfRange(expected, at, Math.min(expected.length, at + BATCH));
            load(ids, ids.length);
        }
        return known.get(id);
    }

    /** Makes sure that the first {@code count} ids are all here at once. */
    public void load(int[] ids, int count) {
        int[] missing = missing(ids, count);
        if (missing.length > 0 && trim()) {
            missing = missing(ids, count);
        }
        for (int from = 0; from < missing.length; from += BATCH) {
            int[] batch = Arrays.copyOfRange(missing, from, Math.min(missing.length, from + BATCH));
            reader.accept(batch);
            for (int id : batch) {
                known.putIfAbsent(id, null);
            }
        }
    }

    private int[] missing(int[] ids, int count) {
        IntList missing = new IntList();
        for (int i = 0; i < count; i++) {
            if (ids[i] >= 0 && !known.containsKey(ids[i])) {
                missing.add(ids[i]);
            }
        }
        return missing.size < 2
                ? missing.toArray()
                : Arrays.stream(missing.toArray()).distinct().toArray();
    }

    /** Forgets everything if there is too much, and says whether it did. */
    public boolean trim() {
        if (known.size() <= CAPACITY) {
            return false;
        }
        beforeClearing.run();
        known.clear();
        return true;
    }
}
