/** The phases, move selectors and constraints for an Timefold application, and the one-call solver. */
@NullMarked
package org.bmatching.timefold;

import org.jspecify.annotations.NullMarked;
