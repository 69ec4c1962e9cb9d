/** Block elimination over buses. On a tree its two solves are the backward and forward sweep. */
@NullMarked
package org.tercet.internal.powerflow.factor;

import org.jspecify.annotations.NullMarked;
