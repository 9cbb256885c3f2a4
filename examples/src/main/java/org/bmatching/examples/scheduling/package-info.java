/** Jobs on machines with crews, precedence and fairness: the assignment shape, configured wholly in XML. */
@NullMarked
package org.bmatching.examples.scheduling;

import org.jspecify.annotations.NullMarked;
