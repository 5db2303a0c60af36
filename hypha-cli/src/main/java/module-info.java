import org.jspecify.annotations.NullMarked;

/** The command line. */
@NullMarked
module dev.hypha.cli {
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires dev.hypha.server;
    requires dev.hypha.sql;
    requires info.picocli;

    opens dev.hypha.cli to
            info.picocli;
}
