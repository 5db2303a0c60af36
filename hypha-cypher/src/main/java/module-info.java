import org.jspecify.annotations.NullMarked;

/** Cypher's front end: text in, a bound statement out. It does no I/O. */
@NullMarked
module dev.hypha.cypher {
    requires transitive org.jspecify;

    exports dev.hypha.value;
    exports dev.hypha.cypher to
            dev.hypha.cli,
            dev.hypha.core,
            dev.hypha.sql;
    exports dev.hypha.cypher.binder to
            dev.hypha.core;
    exports dev.hypha.cypher.bound to
            dev.hypha.core,
            dev.hypha.sql;
    exports dev.hypha.cypher.error to
            dev.hypha.cli,
            dev.hypha.core,
            dev.hypha.search,
            dev.hypha.sql;
    exports dev.hypha.cypher.function to
            dev.hypha.core,
            dev.hypha.sql;
    exports dev.hypha.cypher.metric to
            dev.hypha.core,
            dev.hypha.search;
    exports dev.hypha.cypher.schema to
            dev.hypha.core,
            dev.hypha.search,
            dev.hypha.sql;
    exports dev.hypha.cypher.type to
            dev.hypha.core,
            dev.hypha.sql;
    exports dev.hypha.cypher.value to
            dev.hypha.cli,
            dev.hypha.core,
            dev.hypha.search,
            dev.hypha.server,
            dev.hypha.sql;
}
