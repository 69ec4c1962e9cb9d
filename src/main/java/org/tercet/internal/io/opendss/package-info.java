/**
 * Reads OpenDSS scripts: runs their commands on the classes in the subpackages and assembles the
 * network that they leave behind.
 */
@NullMarked
package org.tercet.internal.io.opendss;

import org.jspecify.annotations.NullMarked;
