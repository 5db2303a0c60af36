package dev.hypha.core.load;

import java.io.IOException;

/** Reads a format whose library is too large for this module. The command line provides them, as a service. */
public interface FileFormat {
    /** The formats that an import knows by their first characters. */
    enum Kind {
        JSON,
        GRAPHML,
        PARQUET
    }

    Kind kind();

    Document open(SourceFile file) throws IOException;
}
