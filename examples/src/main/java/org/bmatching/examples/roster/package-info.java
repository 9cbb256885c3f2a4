/** A roster with required shifts and limits on hours, whose whole score the plugin reads and bounds. */
@NullMarked
package org.bmatching.examples.roster;

import org.jspecify.annotations.NullMarked;
