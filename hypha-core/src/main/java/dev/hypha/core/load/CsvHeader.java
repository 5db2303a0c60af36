package dev.hypha.core.load;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Names the fields of LOAD CSV's records. A name loses the spaces around it, but a query that was written for Neo4j,
 * and so asks for {@code row[' name']}, finds the value too.
 */
public final class CsvHeader {
    private final List<String> names = new ArrayList<>();
    private final Map<String, String> namesBySpelling = new HashMap<>();

    /** The row must not be blank. */
    CsvHeader(InputRow row) {
        List<String> written = texts(row);
        row.tidy();
        List<String> tidy = texts(row);
        for (int i = 0; i < tidy.size(); i++) {
            String name = tidy.get(i);
            if (name.equals(written.get(i)) || (!name.isEmpty() && Collections.frequency(tidy, name) > 1)) {
                names.add(written.get(i));
            } else {
                names.add(name);
                namesBySpelling.put(written.get(i), name);
            }
        }
        while (names.size() > 1 && names.getLast().isEmpty()) {
            names.removeLast();
        }
    }

    private static List<String> texts(InputRow row) {
        List<String> texts = new ArrayList<>();
        for (int field = 0; field < row.count(); field++) {
            texts.add(row.text(field));
        }
        return texts;
    }

    /** Without the empty columns at its end. */
    int width() {
        return names.size();
    }

    /** A field that the record lacks is null, and one that the header lacks is left out. */
    public Map<String, @Nullable Object> name(List<@Nullable String> fields) {
        Map<String, @Nullable Object> row = LinkedHashMap.newLinkedHashMap(names.size());
        for (int i = 0; i < names.size(); i++) {
            row.put(names.get(i), i < fields.size() ? fields.get(i) : null);
        }
        return namesBySpelling.isEmpty() ? row : new EitherSpelling(row);
    }

    private final class EitherSpelling extends AbstractMap<String, @Nullable Object> {
        private final Map<String, @Nullable Object> row;

        EitherSpelling(Map<String, @Nullable Object> row) {
            this.row = row;
        }

        @Override
        public @Nullable Object get(@Nullable Object key) {
            String name = namesBySpelling.get(key);
            return row.get(name == null ? key : name);
        }

        @Override
        public Set<Entry<String, @Nullable Object>> entrySet() {
            return row.entrySet();
        }
    }
}
