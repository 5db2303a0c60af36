/** What Hypha's other modules may ask of the API's classes, beyond what users can. */
package dev.hypha.core.bridge;
