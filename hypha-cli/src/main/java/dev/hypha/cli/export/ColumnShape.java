package dev.hypha.cli.export;

import dev.hypha.cli.format.Scalars;
import dev.hypha.core.load.FieldType;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What all the values of one property in one table have in common. */
final class ColumnShape {
    private @Nullable FieldType type;
    private boolean sawList;
    private boolean sawScalar;
    private boolean sawTwoTypes;

    /** Whether some value does not fit the format's usual form for its type. */
    boolean awkward;

    void add(Object value) {
        if (value instanceof List<?> list) {
            sawList = true;
            if (!list.isEmpty()) {
                addType(Objects.requireNonNull(list.getFirst()));
            }
        } else {
            sawScalar = true;
            addType(value);
        }
    }

    private void addType(Object scalar) {
        FieldType next = Scalars.typeOf(scalar);
        sawTwoTypes |= type != null && type != next;
        type = next;
    }

    /** That of the values, or of their elements. */
    FieldType type() {
        return Objects.requireNonNullElse(type, FieldType.STRING);
    }

    boolean isList() {
        return sawList;
    }

    boolean isMixed() {
        return sawTwoTypes || (sawList && sawScalar);
    }
}
