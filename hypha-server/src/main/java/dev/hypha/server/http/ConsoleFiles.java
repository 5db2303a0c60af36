package dev.hypha.server.http;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sends the console's files from the jar. They hold no data, and so need no login. */
final class ConsoleFiles {
    private static final Pattern NAME = Pattern.compile("/([a-z]+(?:\\.min)?\\.(html|css|js|svg|cypher))");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    private ConsoleFiles() {}

    static void send(Exchange exchange, String path) {
        Matcher name = NAME.matcher(path.equals("/") ? "/index.html" : path);
        try (InputStream in =
                name.matches() ? ConsoleFiles.class.getResourceAsStream("console/" + name.group(1)) : null) {
            if (in == null) {
                throw new Refusal(HttpResponseStatus.NOT_FOUND, "There is nothing at " + path);
            }
            exchange.finish(
                    HttpResponseStatus.OK,
                    TYPES.getOrDefault(name.group(2), "text/plain") + "; charset=utf-8",
                    in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
