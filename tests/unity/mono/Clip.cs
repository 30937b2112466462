namespace Skinlight
{
    /// <summary>The matrix that takes the world to a view's clip space.</summary>
    sealed class Clip
    {
        readonly double[,] m_Rows = new double[4, 4];

        public unsafe Clip(View view)
        {
            for (int row = 0; row < 4; row++)
                for (int column = 0; column < 4; column++)
                    for (int inner = 0; inner < 4; inner++)
                        m_Rows[row, column] += (double)view.Projection.Numbers[4 * inner + row]
                            * view.WorldToView.Numbers[4 * column + inner];
        }

        /// <summary>One coordinate of a point, from -1 to 1 inside the view.</summary>
        public double Project(int axis, double x, double y, double z) => Row(axis, x, y, z) / Row(3, x, y, z);

        /// <summary>The point of the plane at <paramref name="z"/> that projects to (u, v).</summary>
        public void Trace(double u, double v, double z, out double x, out double y)
        {
            double a = m_Rows[0, 0] - u * m_Rows[3, 0], b = m_Rows[0, 1] - u * m_Rows[3, 1];
            double c = m_Rows[1, 0] - v * m_Rows[3, 0], d = m_Rows[1, 1] - v * m_Rows[3, 1];
            double e = u * Row(3, 0, 0, z) - Row(0, 0, 0, z), f = v * Row(3, 0, 0, z) - Row(1, 0, 0, z);
            x = (e * d - b * f) / (a * d - b * c);
            y = (a * f - e * c) / (a * d - b * c);
        }

        /// <summary>The volume in clip space of a small cube at a point, whose sign decides which faces are culled.</summary>
        public double SignedVolume(double x, double y, double z, double step)
        {
            var edges = new double[3, 3];
            for (int axis = 0; axis < 3; axis++)
            {
                double here = Project(axis, x, y, z);
                edges[0, axis] = Project(axis, x + step, y, z) - here;
                edges[1, axis] = Project(axis, x, y + step, z) - here;
                edges[2, axis] = Project(axis, x, y, z + step) - here;
            }
            double volume = 0;
            for (int axis = 0, next = 1, last = 2; axis < 3; axis++, next = (next + 1) % 3, last = (last + 1) % 3)
                volume += edges[0, axis] * (edges[1, next] * edges[2, last] - edges[1, last] * edges[2, next]);
            return volume;
        }

        double Row(int row, double x, double y, double z) =>
            m_Rows[row, 0] * x + m_Rows[row, 1] * y + m_Rows[row, 2] * z + m_Rows[row, 3];
    }
}
