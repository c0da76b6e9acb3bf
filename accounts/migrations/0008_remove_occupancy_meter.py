from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("accounts", "0007_fill_stay_meters")]

    operations = [
        migrations.RemoveConstraint(
            model_name="occupancy",
            name="one_stay_a_meter",
        ),
        migrations.RemoveField(
            model_name="occupancy",
            name="meter",
        ),
    ]
