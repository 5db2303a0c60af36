package dev.hypha.server;

import static dev.hypha.server.DriverTest.codeOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.hypha.Hypha;
import dev.hypha.Settings;
import dev.hypha.server.options.Password;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Session;
import org.neo4j.driver.exceptions.ServiceUnavailableException;

@Timeout(120)
class SecurityTest {
    @TempDir
    Path directory;

    @Test
    void aDriverNeedsTheRightUserAndPassword() {
        try (Served served = new Served();
                Driver anonymous = GraphDatabase.driver(served.server.boltUri(), AuthTokens.none())) {
            assertThat(codeOf(anonymous::verifyConnectivity)).isEqualTo("Neo.ClientError.Security.Unauthorized");
            assertThat(served.driver().verifyAuthentication(AuthTokens.basic("neo4j", "wrong")))
                    .isFalse();
            assertThat(served.driver().verifyAuthentication(AuthTokens.basic("root", Served.PASSWORD)))
                    .isFalse();
            assertThat(served.driver().verifyAuthentication(AuthTokens.basic("neo4j", Served.PASSWORD)))
                    .isTrue();
        }
    }

    @Test
    void withoutAPasswordOnlyLoopbackIsAllowed() {
        try (Served open = new Served(options -> options.password = null);
                Driver anonymous = GraphDatabase.driver(open.server.boltUri(), AuthTokens.none())) {
            assertThat(anonymous.executableQuery("RETURN 1").execute().records())
                    .hasSize(1);
        }
        assertThatThrownBy(() -> new Served(options -> {
                    options.password = null;
                    options.address = new InetSocketAddress(0).getAddress();
                }))
                .hasMessageContaining("only on loopback");
    }

    @Test
    void aStoredPasswordIsOnlyItsHash() throws IOException {
        Path file = directory.resolve("hash");
        String password = Password.generate();
        Password.store(password, file);
        assertThat(Files.readString(file)).startsWith("pbkdf2-sha256:600000:").doesNotContain(password);
        assertThat(Password.read(file).matches(password)).isTrue();
        assertThat(Password.read(file).matches(password + "\0")).isFalse();
        Files.writeString(file, password);
        assertThatThrownBy(() -> Password.read(file)).hasMessageContaining("does not hold the hash");
    }

    @Test
    void aReadOnlyServerRefusesEveryKindOfWrite() {
        try (Served served = new Served(Hypha.inMemory(Settings.defaults().withReadOnly(true)), _ -> {});
                Session session = served.driver().session()) {
            for (String write :
                    List.of("CREATE ()", "CREATE INDEX FOR (a:A) ON (a.k)", "CALL apoc.merge.node(['A'], {k: 1})")) {
                assertThat(codeOf(() -> session.run(write).consume())).endsWith("AccessMode");
                assertThat(codeOf(() ->
                                session.executeWrite(work -> work.run(write).consume())))
                        .endsWith("AccessMode");
            }
            assertThat(session.run("SHOW DATABASES").single().get("access").asString())
                    .isEqualTo("read-only");
        }
    }

    @Test
    void tlsServesADriverThatTrustsTheCertificateAndNoPlainOne() throws Exception {
        Path certificate = directory.resolve("certificate.pem");
        Path key = directory.resolve("key.pem");
        makeCertificate(certificate, key);
        Config trusting = Config.builder()
                .withEncryption()
                .withTrustStrategy(Config.TrustStrategy.trustCustomCertificateSignedBy(certificate.toFile()))
                .build();
        try (Served served = new Served(options -> {
            options.tlsCertificate = certificate;
            options.tlsKey = key;
        })) {
            String address = "bolt://" + served.server.boltUri().getAuthority();
            try (Driver secure = GraphDatabase.driver(address, AuthTokens.basic("neo4j", Served.PASSWORD), trusting);
                    Driver plain = GraphDatabase.driver(address, AuthTokens.basic("neo4j", Served.PASSWORD))) {
                assertThat(secure.executableQuery("UNWIND range(1, 50000) AS i RETURN i")
                                .execute()
                                .records())
                        .hasSize(50_000);
                assertThatThrownBy(plain::verifyConnectivity).isInstanceOf(ServiceUnavailableException.class);
            }
        }
        assertThatThrownBy(() -> new Served(options -> options.tlsCertificate = options.tlsKey = certificate))
                .hasMessageContaining("PKCS #8");
        writePem(
                key,
                "PRIVATE KEY",
                KeyPairGenerator.getInstance("EC")
                        .generateKeyPair()
                        .getPrivate()
                        .getEncoded());
        assertThatThrownBy(() -> new Served(options -> {
                    options.tlsCertificate = certificate;
                    options.tlsKey = key;
                }))
                .hasMessageContaining("not that of the first certificate");
    }

    private void makeCertificate(Path certificate, Path key) throws Exception {
        Path store = directory.resolve("store.p12");
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Process process = new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-alias",
                        "a",
                        "-dname",
                        "CN=localhost",
                        "-ext",
                        "SAN=dns:localhost,ip:127.0.0.1,ip:::1",
                        "-storepass",
                        "secret",
                        "-keystore",
                        store.toString())
                .start();
        assertThat(process.waitFor()).isZero();
        KeyStore keys = KeyStore.getInstance(store.toFile(), "secret".toCharArray());
        writePem(certificate, "CERTIFICATE", keys.getCertificate("a").getEncoded());
        writePem(key, "PRIVATE KEY", keys.getKey("a", "secret".toCharArray()).getEncoded());
    }

    private static void writePem(Path file, String kind, byte[] bytes) throws IOException {
        Files.writeString(
                file,
                "-----BEGIN %s-----\n%s\n-----END %s-----\n"
                        .formatted(kind, Base64.getMimeEncoder().encodeToString(bytes), kind));
    }

    private static List<String> load(Served served, String location) {
        try (Session session = served.driver().session()) {
            return session.run("LOAD CSV FROM $from AS row RETURN row[0]", Map.of("from", location))
                    .list(row -> row.get(0).asString());
        }
    }

    @Test
    void loadCsvReadsOnlyInsideTheImportDirectory() throws IOException {
        Path imports = Files.createDirectory(directory.resolve("imports"));
        Files.writeString(imports.resolve("in.csv"), "inside\n");
        Path outside = Files.writeString(directory.resolve("out.csv"), "outside\n");
        Files.createSymbolicLink(imports.resolve("link.csv"), outside);
        try (Served closed = new Served();
                Served open = new Served(options -> options.importDirectory = imports)) {
            assertThatThrownBy(() -> load(closed, "pom.xml")).hasMessageContaining("--import-dir");
            assertThat(load(open, "file:///in.csv")).containsExactly("inside");
            for (String location : List.of("../out.csv", "file:///%2e%2e/out.csv", outside.toString(), "link.csv")) {
                assertThatThrownBy(() -> load(open, location)).hasMessageContaining("import directory");
            }
        }
    }

    @Test
    void loadCsvFetchesOnlyAllowedUrls() throws IOException {
        List<String> asked = new CopyOnWriteArrayList<>();
        HttpServer files = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        files.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            asked.add(path);
            exchange.getResponseHeaders().add("Location", path.endsWith("moved") ? "/data/a.csv" : "/private/b.csv");
            exchange.sendResponseHeaders(path.endsWith(".csv") ? 200 : path.endsWith("gone") ? 404 : 302, 0);
            exchange.getResponseBody().write((path.contains("bad") ? "\"open" : path).getBytes(StandardCharsets.UTF_8));
            exchange.close();
        });
        files.start();
        String site = "http://localhost:" + files.getAddress().getPort();
        try (Served closed = new Served();
                Served open = new Served(options -> options.importUrls = List.of(URI.create(site + "/data")))) {
            assertThatThrownBy(() -> load(closed, site + "/data/a.csv")).hasMessageContaining("--allow-url");
            assertThat(load(open, site + "/data/moved")).containsExactly("/data/a.csv");
            assertThatThrownBy(() -> load(open, site + "/data/gone")).hasMessageContaining("status 404");
            assertThatThrownBy(() -> load(open, site + "/data/bad.csv")).hasMessageContaining("/data/bad.csv, line 1");
            for (String path : List.of(
                    "/private/b.csv", "/data2/b.csv", "/data/../private/b.csv", "/data/%2e%2e/b.csv", "/data/away")) {
                assertThatThrownBy(() -> load(open, site + path)).hasMessageContaining("--allow-url");
            }
            assertThat(asked)
                    .containsExactly("/data/moved", "/data/a.csv", "/data/gone", "/data/bad.csv", "/data/away");
        } finally {
            files.stop(0);
        }
    }
}
