package dev.hypha.cypher.type;

import dev.hypha.cypher.value.FloatList;
import dev.hypha.cypher.value.ValueKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A set of values. {@link #toString} spells it as a Cypher type predicate does, and {@link #parse} reads that back.
 *
 * <p>As in Cypher, a type holds null unless it is {@linkplain #notNull NOT NULL}.
 */
public final class CypherType {
    private static final int NULL_BIT = bit(ValueKind.NULL);
    private static final int LIST_BIT = bit(ValueKind.LIST);
    private static final int ALL_BITS = 2 * NULL_BIT - 1;

    public static final CypherType NOTHING = new CypherType(0, List.of());
    public static final CypherType ANY = new CypherType(ALL_BITS, List.of());
    public static final CypherType NULL = of(ValueKind.NULL);
    public static final CypherType BOOLEAN = of(ValueKind.BOOLEAN);
    public static final CypherType STRING = of(ValueKind.STRING);
    public static final CypherType INTEGER = of(ValueKind.INTEGER);
    public static final CypherType FLOAT = of(ValueKind.FLOAT);
    public static final CypherType NUMBER = INTEGER.or(FLOAT);
    public static final CypherType DATE = of(ValueKind.DATE);
    public static final CypherType LOCAL_TIME = of(ValueKind.LOCAL_TIME);
    public static final CypherType ZONED_TIME = of(ValueKind.ZONED_TIME);
    public static final CypherType LOCAL_DATETIME = of(ValueKind.LOCAL_DATETIME);
    public static final CypherType ZONED_DATETIME = of(ValueKind.ZONED_DATETIME);
    public static final CypherType INSTANT =
            DATE.or(LOCAL_TIME).or(ZONED_TIME).or(LOCAL_DATETIME).or(ZONED_DATETIME);
    public static final CypherType DURATION = of(ValueKind.DURATION);
    public static final CypherType POINT = of(ValueKind.POINT);
    public static final CypherType NODE = of(ValueKind.NODE);
    public static final CypherType RELATIONSHIP = of(ValueKind.RELATIONSHIP);
    public static final CypherType ENTITY = NODE.or(RELATIONSHIP);
    public static final CypherType PATH = of(ValueKind.PATH);
    public static final CypherType MAP = of(ValueKind.MAP);
    public static final CypherType LIST = of(ValueKind.LIST);

    /** What a property, or an element of a list property, may be. */
    public static final CypherType SCALAR =
            BOOLEAN.or(STRING).or(NUMBER).or(INSTANT).or(DURATION).or(POINT);

    /** One bit for each kind of which every value belongs. */
    private final int kinds;

    /** Unless every list belongs: a list does if one of these holds all its elements. None contains another. */
    private final List<CypherType> elementTypes;

    private CypherType(int kinds, List<CypherType> elementTypes) {
        this.kinds = kinds;
        this.elementTypes = elementTypes;
    }

    public static CypherType of(ValueKind kind) {
        return new CypherType(bit(kind) | NULL_BIT, List.of());
    }

    public static CypherType listOf(CypherType element) {
        return element.kinds == ALL_BITS ? LIST : new CypherType(NULL_BIT, List.of(element));
    }

    /** The narrowest type of a value that has one element type for each list. It is NOT NULL unless the value is null. */
    public static CypherType ofValue(@Nullable Object value) {
        if (!(value instanceof List<?> list)) {
            return new CypherType(bit(ValueKind.of(value)), List.of());
        }
        CypherType element = NOTHING;
        for (Object each : list) {
            element = element.widen(ofValue(each));
        }
        return listOf(element).notNull();
    }

    /** Reads a type such as {@code LIST<STRING NOT NULL>} or {@code INTEGER | FLOAT}. Throws a syntax error. */
    public static CypherType parse(String text) {
        return TypeParser.parse(text);
    }

    public boolean accepts(@Nullable Object value) {
        if ((kinds & bit(ValueKind.of(value))) != 0) {
            return true;
        }
        if (value instanceof List<?> list) {
            for (CypherType element : elementTypes) {
                if (element.acceptsAll(list)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The value with its integers made floats where this type asks for floats; otherwise the value itself. */
    public @Nullable Object coerce(@Nullable Object value) {
        if (accepts(value)) {
            return value;
        }
        if (value instanceof Long integer && mayBe(ValueKind.FLOAT)) {
            return integer.doubleValue();
        }
        if (value instanceof List<?> list) {
            for (CypherType element : elementTypes) {
                List<@Nullable Object> coerced = new ArrayList<>(list.size());
                for (Object each : list) {
                    coerced.add(element.coerce(each));
                }
                if (element.acceptsAll(coerced)) {
                    return Collections.unmodifiableList(coerced);
                }
            }
        }
        return value;
    }

    public CypherType notNull() {
        return new CypherType(kinds & ~NULL_BIT, elementTypes);
    }

    public CypherType nullable() {
        return (kinds & NULL_BIT) != 0 ? this : new CypherType(kinds | NULL_BIT, elementTypes);
    }

    /** The union. */
    public CypherType or(CypherType other) {
        if (contains(other)) {
            return this;
        }
        int union = kinds | other.kinds;
        List<CypherType> elements = new ArrayList<>();
        if ((union & LIST_BIT) == 0) {
            for (CypherType element : elementTypes) {
                if (!other.containsListsOf(element) || other.elementTypes.contains(element)) {
                    elements.add(element);
                }
            }
            for (CypherType element : other.elementTypes) {
                if (!containsListsOf(element)) {
                    elements.add(element);
                }
            }
        }
        return new CypherType(union, List.copyOf(elements));
    }

    /** Like {@link #or}, but with one element type for all lists, so that repeated use stays small. */
    public CypherType widen(CypherType other) {
        CypherType union = or(other);
        return union.elementTypes.size() < 2 ? union : new CypherType(union.kinds, List.of(union.element()));
    }

    /** The type of the elements of this type's lists. */
    public CypherType element() {
        CypherType element = (kinds & LIST_BIT) != 0 ? ANY : NOTHING;
        for (CypherType each : elementTypes) {
            element = element.widen(each);
        }
        return element;
    }

    /** Whether some value of this kind belongs. */
    public boolean mayBe(ValueKind kind) {
        return (possibleKinds() & bit(kind)) != 0;
    }

    /** Whether the two types have a kind other than null in common. Element types are not compared. */
    public boolean overlaps(CypherType other) {
        return (possibleKinds() & other.possibleKinds() & ~NULL_BIT) != 0;
    }

    /** Whether no value but null belongs. */
    public boolean isOnlyNull() {
        return (possibleKinds() & ~NULL_BIT) == 0;
    }

    /** Whether every value of {@code other} belongs. */
    public boolean contains(CypherType other) {
        if ((other.kinds & ~kinds) != 0) {
            return false;
        }
        for (CypherType element : other.elementTypes) {
            if (!containsListsOf(element)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CypherType type && contains(type) && type.contains(this);
    }

    @Override
    public int hashCode() {
        return kinds;
    }

    @Override
    public String toString() {
        if (isOnlyNull()) {
            return kinds == 0 ? "NOTHING" : "NULL";
        }
        String suffix = (kinds & NULL_BIT) == 0 ? " NOT NULL" : "";
        if ((kinds | NULL_BIT) == ALL_BITS) {
            return "ANY" + suffix;
        }
        StringJoiner text = new StringJoiner(suffix + " | ", "", suffix);
        for (ValueKind kind : Spelled.ORDER) {
            if ((kinds & bit(kind)) != 0) {
                text.add(kind == ValueKind.LIST ? "LIST<ANY>" : kind.spelling());
            } else if (kind == ValueKind.LIST) {
                for (CypherType element : elementTypes) {
                    text.add("LIST<" + element + ">");
                }
            }
        }
        return text.toString();
    }

    private boolean acceptsAll(List<?> values) {
        if (values instanceof FloatList && !values.isEmpty()) {
            return mayBe(ValueKind.FLOAT);
        }
        for (Object value : values) {
            if (!accepts(value)) {
                return false;
            }
        }
        return true;
    }

    private boolean containsListsOf(CypherType element) {
        for (CypherType own : elementTypes) {
            if (own.contains(element)) {
                return true;
            }
        }
        return (kinds & LIST_BIT) != 0;
    }

    private int possibleKinds() {
        return elementTypes.isEmpty() ? kinds : kinds | LIST_BIT;
    }

    @SuppressWarnings("EnumOrdinal") // The bits never leave this class.
    private static int bit(ValueKind kind) {
        return 1 << kind.ordinal();
    }

    /** The order in which a union's members are written. */
    private static final class Spelled {
        static final List<ValueKind> ORDER = List.of(
                ValueKind.BOOLEAN,
                ValueKind.STRING,
                ValueKind.INTEGER,
                ValueKind.FLOAT,
                ValueKind.DATE,
                ValueKind.LOCAL_TIME,
                ValueKind.ZONED_TIME,
                ValueKind.LOCAL_DATETIME,
                ValueKind.ZONED_DATETIME,
                ValueKind.DURATION,
                ValueKind.POINT,
                ValueKind.NODE,
                ValueKind.RELATIONSHIP,
                ValueKind.MAP,
                ValueKind.LIST,
                ValueKind.PATH);
    }
}
