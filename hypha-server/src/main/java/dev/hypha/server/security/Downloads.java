package dev.hypha.server.security;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;

/** Fetches a URL for LOAD CSV, if it and every URL that it redirects to lie under an allowed one. */
public final class Downloads {
    private static final int MOST_REDIRECTS = 5;
    private static final Duration ANSWER_LIMIT = Duration.ofSeconds(30);

    /** What the other server might take for a step out of a folder, once the path has been decoded. */
    private static final Pattern CLIMBS = Pattern.compile("(^|[/\\\\])\\.\\.([/\\\\;]|$)|%2[eEfF]|%5[cC]");

    private final List<URI> allowed;
    private final Runnable check;

    /** {@code check} is called while it waits, and may throw. */
    public Downloads(List<URI> allowed, Runnable check) {
        this.allowed = allowed;
        this.check = check;
    }

    /** Returns a temporary file. */
    public Path fetch(String url) throws IOException {
        URI target = requireAllowed(URI.create(url));
        Path file = Files.createTempFile("hypha-download", ".csv");
        HttpClient client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(ANSWER_LIMIT)
                .build();
        try {
            for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
                HttpResponse<Path> response = await(client.sendAsync(
                        HttpRequest.newBuilder(target).timeout(ANSWER_LIMIT).build(),
                        HttpResponse.BodyHandlers.ofFile(
                                file, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)));
                Optional<String> next = response.headers().firstValue("Location");
                if (response.statusCode() == 200) {
                    return file;
                } else if (response.statusCode() / 100 != 3 || next.isEmpty()) {
                    throw new IOException("its server answered with status " + response.statusCode());
                }
                target = requireAllowed(target.resolve(next.get()));
            }
            throw new IOException("it redirects more than " + MOST_REDIRECTS + " times");
        } catch (IOException | RuntimeException e) {
            Files.deleteIfExists(file);
            throw e;
        } finally {
            client.shutdownNow();
        }
    }

    private URI requireAllowed(URI url) throws IOException {
        if (allowed.stream().noneMatch(root -> covers(root, url))) {
            throw new IOException("this server does not fetch " + url + ". Start it with --allow-url");
        }
        return url;
    }

    private static boolean covers(URI root, URI url) {
        String path = Objects.requireNonNullElse(url.getPath(), "");
        String folder = root.getPath().endsWith("/") ? root.getPath() : root.getPath() + "/";
        return root.getScheme().equalsIgnoreCase(url.getScheme())
                && root.getHost().equalsIgnoreCase(url.getHost())
                && port(root) == port(url)
                && (path + "/").startsWith(folder)
                && !CLIMBS.matcher(path).find();
    }

    private static int port(URI url) {
        return url.getPort() >= 0 ? url.getPort() : url.getScheme().equalsIgnoreCase("https") ? 443 : 80;
    }

    private <T> T await(Future<T> response) throws IOException {
        while (true) {
            try {
                return response.get(50, TimeUnit.MILLISECONDS);
            } catch (TimeoutException _) {
                check.run();
            } catch (ExecutionException e) {
                throw new IOException("the download failed with " + e.getCause(), e);
            } catch (InterruptedException _) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("the download was interrupted");
            }
        }
    }
}
