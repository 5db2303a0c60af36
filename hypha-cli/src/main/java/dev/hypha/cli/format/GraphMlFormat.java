package dev.hypha.cli.format;

import dev.hypha.core.load.Document;
import dev.hypha.core.load.FileFormat;
import dev.hypha.core.load.SourceFile;
import dev.hypha.cypher.value.Entity;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** GraphML, through the JDK's parser. It reads no DTD, so no entity can reach another file or grow without end. */
public final class GraphMlFormat implements FileFormat {
    /** Holds the attributes that let an export come back unchanged. */
    public static final String OWN_NAMESPACE = "urn:hypha:graphml";

    /** In place of a type's name, for a value that is written as JSON. */
    public static final String JSON = "json";

    private static final Pattern DECLARATION = Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"'](\\w[\\w.:-]*)");
    private static final int DECLARATION_LENGTH = 200;

    @Override
    public Kind kind() {
        return Kind.GRAPHML;
    }

    @Override
    public Document open(SourceFile file) throws IOException {
        return new Graph(file, declaredEncoding(file));
    }

    /** An editor that saves in another encoding leaves "UTF-8" in place, so for Unicode the bytes decide. */
    private static @Nullable Charset declaredEncoding(SourceFile file) throws IOException {
        Matcher declaration =
                DECLARATION.matcher(new String(file.start(DECLARATION_LENGTH), StandardCharsets.ISO_8859_1));
        if (!declaration.lookingAt() || declaration.group(1).matches("(?i)utf.*")) {
            return null;
        } else if (!Charset.isSupported(declaration.group(1))) {
            throw file.error("it declares the unknown encoding " + declaration.group(1));
        }
        return Charset.forName(declaration.group(1));
    }

    private record Graph(SourceFile file, @Nullable Charset encoding) implements Document.Graph {
        @Override
        public String idSpace() {
            return file.path().toString();
        }

        @Override
        public void read(Entity wanted, Document.Elements elements) throws IOException {
            XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
            factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
            factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
            factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            // With no DTD these count only &amp; and its like, of which a large graph has any number.
            factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
            factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
            try (Reader text = file.text(encoding)) {
                new GraphMlReader(factory.createXMLStreamReader(text), wanted, elements).read();
            } catch (XMLStreamException e) {
                if (e.getNestedException() instanceof IOException unread) {
                    throw unread;
                }
                String problem = "this is not valid GraphML: "
                        + String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
                throw e.getLocation() == null
                        ? file.error(problem)
                        : file.error(e.getLocation().getLineNumber(), problem);
            }
        }
    }
}
