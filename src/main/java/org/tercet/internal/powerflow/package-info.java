/** The inputs and outputs of a power flow. The subpackages solve it, and know nothing of costs. */
@NullMarked
package org.tercet.internal.powerflow;

import org.jspecify.annotations.NullMarked;
