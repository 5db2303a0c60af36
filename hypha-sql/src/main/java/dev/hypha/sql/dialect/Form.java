package dev.hypha.sql.dialect;

/** The operations that databases spell differently. Each comment lists the arguments. Null in gives null out. */
public enum Form {
    /** Value, type name. */
    CAST,
    /** Message, a value that is not constant, type name. Ends the statement with an error that holds the message. */
    FAIL,
    /** Limit or {@link #NO_LIMIT}, offset. */
    PAGE,
    NO_LIMIT,
    /** A number that differs for each row. */
    ROW_NUMBER,
    /** Name. What introduces a recursive query, before its AS. */
    RECURSIVE,

    /** Two integers, of which the second is not 0. Rounds towards zero. */
    QUOTIENT,
    /** Float or number. Rounds towards zero, to an integer. */
    TRUNCATE,
    RANDOM,
    NUMBER_OF_INTEGER,
    NUMBER_OF_FLOAT,
    NUMBER_IS_INTEGER,
    /** A number as something that compares and sorts by its value. */
    NUMBER_ORDER,
    /** A float of ordinary size in the fewest digits. */
    FLOAT_TEXT,

    /** A string as something that compares and sorts by code point. */
    TEXT_ORDER,
    /** Text, part. Counted from 1, and 0 if it is not there. */
    POSITION,
    /** Text, start counted from 1. */
    SUBSTRING_FROM,
    /** Text, start counted from 1, length. */
    SUBSTRING,
    LOWER,
    UPPER,
    /** Whether {@link #LOWER} and {@link #UPPER} are wrong for the text. */
    HAS_UNKNOWN_CASE,
    /** Text, characters. */
    TRIM_START,
    /** Text, characters. */
    TRIM_END,
    /** What Java counts as white space. */
    WHITESPACE,
    REVERSE_TEXT,
    /** Text, a separator of punctuation and spaces. */
    SPLIT,
    /** Text, an anchored pattern. */
    MATCHES,
    /** Whether text is a plain decimal number. */
    IS_DECIMAL,
    /** An instant as the local datetime in UTC. */
    IN_UTC,

    /** JSON text. */
    PARSE_JSON,
    JSON_OF_BOOLEAN,
    JSON_OF_STRING,
    JSON_OF_NUMBER,
    /** JSON that is a string, number or boolean, as its text or, in SQLite, its value. */
    JSON_ATOM,
    /** Object, path. The JSON null becomes null. */
    MEMBER,
    /** Object, path. As {@link #JSON_ATOM}. */
    MEMBER_ATOM,
    IS_NUMBER,
    IS_STRING,
    IS_BOOLEAN,
    IS_ARRAY,
    IS_OBJECT,
    /** JSON, as an argument of what builds arrays and objects. */
    EMBED,
    /** Key as a string, embedded value, key as JSON. */
    PAIR,
    /** The same, for {@link #OBJECT_WITHOUT_NULLS}. */
    PAIR_UNLESS_NULL,
    /** Pairs. */
    OBJECT,
    /** Pairs. */
    OBJECT_WITHOUT_NULLS,
    /** Two objects that have no nulls and no key in common. */
    MERGE,
    /** Object, key as a string, embedded value, path. */
    WITH_MEMBER,
    /** An object's keys, as a list. */
    KEYS,
    /** Whether JSON holds a null at any depth. */
    HOLDS_NULL,
    /** JSON as something that is equal for equal values, unless {@link #HAS_NO_KEY}. */
    KEY,
    HAS_NO_KEY,
    /** A managed node's labels column, as a list. */
    LABELS,

    /** Items, the list's type name. */
    LIST,
    /** The list's type name. */
    EMPTY_LIST,
    SIZE,
    /** List, index from 0 or from -1. */
    ITEM_AT,
    CONCATENATE,
    /** List, alias. */
    REVERSE,
    /** First, last, a step that is not 0. */
    RANGE,
    /** List, alias. A table of the items. */
    UNNEST,
    /** Alias. An item in a row of {@link #UNNEST}. */
    ITEM,
    /** Alias. The same as {@link #JSON_ATOM} of the item, where lists are JSON. */
    ITEM_ATOM,
    /** Alias. The item's index, from 0. */
    ITEM_INDEX,
    /** Alias. The item within a form that loops. */
    LOOP_ITEM,
    /** Alias. */
    LOOP_INDEX,
    /** List, alias, item, condition. */
    TRANSFORM,
    /** List, alias, item. A list of integers, strings or booleans as something that sorts as it does. */
    LIST_ORDER,
    /** List, alias, condition. */
    EXISTS,
    /** List, alias, condition. */
    COUNT,
    /** List, alias, first total, next total, size. The alias has {@link #REDUCE_TOTAL} and {@link #REDUCE_ITEM}. */
    REDUCE,
    /** Alias. */
    REDUCE_TOTAL,
    /** Alias, the item at {@code alias.position}. */
    REDUCE_ITEM,
    /** Item, condition. An aggregate. */
    COLLECT,
    /** Item, condition, position. */
    COLLECT_IN_ORDER,
    /** A list of JSON values as an array, where lists are not JSON. */
    ARRAY_OF_JSON,
    /** The reverse. */
    ITEMS_OF_ARRAY,

    /** The type name of its marks. A trail is the relationships that a path has used. */
    EMPTY_TRAIL,
    /** Trail, mark. */
    EXTEND_TRAIL,
    /** Trail, mark. */
    NOT_ON_TRAIL
}
