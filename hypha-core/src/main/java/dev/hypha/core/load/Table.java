package dev.hypha.core.load;

import java.util.List;

/** A file whose columns have names, but do not say which is the key or which are the ends. */
interface Table {
    String name();

    List<String> headings();

    /** Lets a table that respells its headings follow the property keys that the database has. */
    default void nameProperties(List<String> known) {}

    /** Whether every row has a value of its own in a column. */
    boolean isUnique(int column);

    /**
     * Reads the whole file to choose the columns' types.
     *
     * @param columns one for each heading, with its role, and with its type where the user has given that
     */
    Typed survey(List<Column> columns);

    /** {@code type} is the name of a type as a header would give it, or empty. */
    record Column(Field.Role role, List<String> spaces, String type) {}

    /** {@code notes} says what was chosen, in a line for each column that is a property. */
    record Typed(RowSource rows, List<Field> fields, List<String> notes) {}
}
