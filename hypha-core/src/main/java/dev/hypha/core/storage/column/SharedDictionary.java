package dev.hypha.core.storage.column;

import dev.hypha.core.storage.layer.Edit;
import dev.hypha.core.storage.layer.Runs;
import dev.hypha.core.storage.layer.Slots;
import dev.hypha.core.vector.CodedVector;
import dev.hypha.core.vector.Vector;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One dictionary for the dictionary columns of a key, so that a batch from several groups can still travel as codes.
 * It takes in a group when a batch first reaches it.
 */
final class SharedDictionary {
    private static final int MOST_ENTRIES = 1 << 16;

    private volatile Merged merged = new Merged(new String[1], Slots.empty());

    /** Reads ids whose columns are dictionaries or absent. Null if the dictionaries are too large to merge. */
    @Nullable
    Vector read(StoredColumns stored, int[] ids, Runs runs) {
        Merged current = merged;
        int[] codes = new int[runs.rows.length];
        for (int run = 0; run < runs.count(); run++) {
            if (stored.of(runs.id(run)) instanceof DictionaryColumn column) {
                int group = runs.id(run) >> stored.shift;
                current = current.translations.get(group) == null ? include(group, column) : current;
                int[] translation = current.translations.get(group);
                if (translation == null) {
                    return null;
                }
                for (int i = runs.start(run), end = runs.start(run + 1); i < end; i++) {
                    codes[runs.rows[i]] = translation[column.code(ids[runs.rows[i]])];
                }
            }
        }
        return new CodedVector(codes, current.entries);
    }

    /** Entries are only ever appended, so codes from an earlier dictionary stay right. */
    private synchronized Merged include(int group, DictionaryColumn column) {
        Merged current = merged;
        if (current.translations.get(group) != null
                || current.entries.length + column.dictionary.length > MOST_ENTRIES) {
            return current;
        }
        @Nullable String[] entries = Arrays.copyOf(current.entries, current.entries.length + column.dictionary.length);
        int size = current.entries.length;
        Map<@Nullable String, Integer> codes = new HashMap<>();
        for (int code = 0; code < size; code++) {
            codes.put(entries[code], code);
        }
        int[] translation = new int[column.dictionary.length];
        for (int code = 1; code < translation.length; code++) {
            translation[code] = codes.getOrDefault(column.dictionary[code], size);
            if (translation[code] == size) {
                entries[size++] = column.dictionary[code];
            }
        }
        merged = new Merged(
                size == current.entries.length ? current.entries : Arrays.copyOf(entries, size),
                current.translations.set(new Edit(), group, translation));
        return merged;
    }

    private static final class Merged {
        final @Nullable String[] entries;

        /** For each group, the shared code of each of its own. */
        final Slots<int[]> translations;

        Merged(@Nullable String[] entries, Slots<int[]> translations) {
            this.entries = entries;
            this.translations = translations;
        }
    }
}
