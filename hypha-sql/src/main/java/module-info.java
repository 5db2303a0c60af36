import org.jspecify.annotations.NullMarked;

/** Cypher on SQL databases, and the JDBC driver. */
@NullMarked
module dev.hypha.sql {
    requires transitive dev.hypha.core;
    requires transitive java.sql;
    requires com.fasterxml.jackson.core;

    exports dev.hypha.sql;
    exports dev.hypha.sql.text to
            dev.hypha.cli;

    provides java.sql.Driver with
            dev.hypha.sql.HyphaDriver;
}
