/** Corrects the model by its difference from measured voltages. */
@NullMarked
package org.tercet.internal.job.redispatch.feedback;

import org.jspecify.annotations.NullMarked;
