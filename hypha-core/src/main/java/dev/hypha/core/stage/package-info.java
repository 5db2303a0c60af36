/**
 * What the stages share. The stages themselves are in the subpackages, one for each operator and named after it: the
 * operator {@code Expand} runs as {@code ExpandStage}.
 */
package dev.hypha.core.stage;
