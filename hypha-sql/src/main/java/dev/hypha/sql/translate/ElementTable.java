package dev.hypha.sql.translate;

import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.tree.Sql;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table whose rows are nodes or relationships. {@code alias} names one of its rows in a FROM clause. */
sealed interface ElementTable permits ManagedTable, MappedTable {
    Entity entity();

    String name();

    /** The table as SQL. */
    String source();

    /** The SQL type of each column of the key. */
    List<String> keyTypes();

    List<Sql> key(String alias);

    /** The labels or the type that all of its rows have and no others; null if they differ from row to row. */
    @Nullable
    List<String> fixedLabels();

    /** {@code labels} are some that the node is known to have, or all the types that the relationship may have. */
    Value property(String alias, String key, List<String> labels);

    /** The type of a property of any of its rows. */
    SqlType propertyType(String key);

    Value hasLabel(String alias, String label);

    /** A node's list of labels or a relationship's type. */
    Value labels(String alias);

    Value properties(String alias);

    /** The type of the map of all the properties of any of its rows. */
    SqlType propertiesType();

    /** The table of an edge's start (or else end) node. */
    ElementTable endTable(boolean start);

    /** That node's key. */
    List<Sql> endKey(String alias, boolean start);

    /** Whether that node is sure to exist if its key is not null. */
    boolean isEndTrusted(boolean start);
}
