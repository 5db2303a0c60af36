import dev.hypha.cli.format.GraphMlFormat;
import dev.hypha.cli.format.JsonFormat;
import dev.hypha.cli.format.ParquetFormat;
import dev.hypha.core.load.FileFormat;
import org.jspecify.annotations.NullMarked;

/** The command line. */
@NullMarked
module dev.hypha.cli {
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires dev.hypha.server;
    requires dev.hypha.sql;
    requires info.picocli;
    requires java.xml;
    requires org.jline.reader;
    requires org.jline.terminal;

    provides FileFormat with
            GraphMlFormat,
            JsonFormat,
            ParquetFormat;

    opens dev.hypha.cli to
            info.picocli;
}
