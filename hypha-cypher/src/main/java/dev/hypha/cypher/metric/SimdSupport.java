package dev.hypha.cypher.metric;

import java.util.Optional;

/**
 * Finds the JDK's Vector API, which is still in an incubator module. A program has it if it was started with {@code
 * --add-modules jdk.incubator.vector}. That option prints a warning and slows every start, so a program may instead
 * export {@code java.base/jdk.internal.module} to this code, which then loads the module at the first distance.
 */
final class SimdSupport {
    private static final String MODULE = "jdk.incubator.vector";
    private static final String LOADER_PACKAGE = "jdk.internal.module";

    private SimdSupport() {}

    static boolean isAvailable() {
        Module own = SimdSupport.class.getModule();
        Optional<Module> found = ModuleLayer.boot().findModule(MODULE).or(() -> load(own));
        found.ifPresent(own::addReads);
        return found.isPresent();
    }

    private static Optional<Module> load(Module own) {
        if (!Object.class.getModule().isExported(LOADER_PACKAGE, own)) {
            return Optional.empty();
        }
        try {
            return Optional.of((Module) Class.forName(LOADER_PACKAGE + ".Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, MODULE));
        } catch (ReflectiveOperationException e) {
            // This JDK lacks the module or the method. The plain loops give the same distances.
            return Optional.empty();
        }
    }
}
