/** The fast evaluators, which remember what lambdas have said and weigh a move without making it. */
@NullMarked
package org.bmatching.host.internal.eval.table;

import org.jspecify.annotations.NullMarked;
