package dev.hypha.core.runtime;

import java.nio.file.Path;
import java.time.Duration;

/**
 * What each statement on one database may use.
 *
 * @param memory in bytes
 * @param spillThreshold the most bytes that an operator which can spill holds, however much of the budget is free
 * @param time zero for no limit
 */
public record Limits(long memory, long spillThreshold, Duration time, Path spillDirectory) {}
