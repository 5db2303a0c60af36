import dev.hypha.core.load.FileFormat;
import dev.hypha.core.search.SearchProvider;
import org.jspecify.annotations.NullMarked;

/** The embedded database. Start at {@code dev.hypha.Hypha}. */
@NullMarked
module dev.hypha.core {
    requires transitive dev.hypha.cypher;
    requires de.siegmar.fastcsv;

    exports dev.hypha;
    exports dev.hypha.core.backend to
            dev.hypha.server,
            dev.hypha.sql;
    exports dev.hypha.core.hosting to
            dev.hypha.server;
    exports dev.hypha.core.bridge to
            dev.hypha.server,
            dev.hypha.sql;
    exports dev.hypha.core.graph to
            dev.hypha.sql;
    exports dev.hypha.core.search to
            dev.hypha.search;
    exports dev.hypha.core.plan to
            dev.hypha.sql;
    exports dev.hypha.core.table to
            dev.hypha.sql;
    exports dev.hypha.core.vector to
            dev.hypha.sql;
    exports dev.hypha.core.load to
            dev.hypha.cli;

    uses FileFormat;
    uses SearchProvider;
}
