/**
 * YAML and JSON as a small tree in which every value knows its line, with typed access that gathers
 * all mistakes. Study, sweep, plan and converter files are read through it.
 */
@NullMarked
package org.tercet.internal.input.tree;

import org.jspecify.annotations.NullMarked;
