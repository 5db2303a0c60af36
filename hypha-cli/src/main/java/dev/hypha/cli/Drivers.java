package dev.hypha.cli;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Loads JDBC drivers other than the two that Hypha comes with. */
final class Drivers {
    @Option(
            names = "--driver",
            paramLabel = "JAR",
            description = "Load a JDBC driver other than SQLite's and PostgreSQL's.")
    List<String> jars = new ArrayList<>();

    /** Loads the drivers, and returns the URL of the database's own one. */
    String prepare(String url) {
        if (!jars.isEmpty()) {
            load();
        }
        return url.replaceFirst("^jdbc:hypha:(?=[a-z][a-z\\d]+:)", "jdbc:");
    }

    private void load() {
        try {
            List<URL> places = new ArrayList<>();
            for (String jar : jars) {
                Path file = Databases.path(jar);
                if (!Files.isRegularFile(file)) {
                    throw new CommandFailure("Cannot read the driver " + jar + ": there is no such file");
                }
                places.add(file.toUri().toURL());
            }
            ClassLoader loader = new URLClassLoader(places.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
            List<Driver> found = ServiceLoader.load(Driver.class, loader).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();
            if (found.isEmpty()) {
                throw new CommandFailure("There is no JDBC driver in " + String.join(" or ", jars));
            }
            for (Driver driver : found) {
                DriverManager.registerDriver(new Loaded(driver));
            }
        } catch (IOException | SQLException | ServiceConfigurationError | LinkageError e) {
            throw new CommandFailure(
                    "Cannot load the driver. Give each jar that it needs with its own --driver: " + e, e);
        }
    }

    /** DriverManager uses only a driver whose class its caller can see. */
    private record Loaded(Driver driver) implements Driver {
        @Override
        public @Nullable Connection connect(String url, Properties properties) throws SQLException {
            return driver.connect(url, properties);
        }

        @Override
        public boolean acceptsURL(String url) throws SQLException {
            return driver.acceptsURL(url);
        }

        @Override
        public DriverPropertyInfo[] getPropertyInfo(String url, Properties properties) throws SQLException {
            return driver.getPropertyInfo(url, properties);
        }

        @Override
        public int getMajorVersion() {
            return driver.getMajorVersion();
        }

        @Override
        public int getMinorVersion() {
            return driver.getMinorVersion();
        }

        @Override
        public boolean jdbcCompliant() {
            return driver.jdbcCompliant();
        }

        @Override
        public Logger getParentLogger() throws SQLFeatureNotSupportedException {
            return driver.getParentLogger();
        }
    }
}
