<?xml version="1.0" encoding="UTF-8"?>
<OfficeApp xmlns="http://schemas.microsoft.com/office/appforoffice/1.1" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:bt="http://schemas.microsoft.com/office/officeappbasictypes/1.0" xsi:type="TaskPaneApp">
  <Id>655c1547-1932-4039-a761-6d170f573958</Id>
  <Version>1.0.0.0</Version>
  <ProviderName>CopyCull</ProviderName>
  <DefaultLocale>en-US</DefaultLocale>
  <DisplayName DefaultValue="CopyCull (development)"/>
  <Description DefaultValue="Split one master workbook into copies that each hold only their own rows."/>
  <IconUrl DefaultValue="https://localhost:3000/assets/icon-32.png"/>
  <HighResolutionIconUrl DefaultValue="https://localhost:3000/assets/icon-64.png"/>
  <SupportUrl DefaultValue="https://localhost:3000/index.html"/>
  <Hosts>
    <Host Name="Workbook"/>
  </Hosts>
  <!-- No Requirements: an unmet one hides the add-in, whereas the pane can say what is missing and work on a file. -->
  <DefaultSettings>
    <SourceLocation DefaultValue="https://localhost:3000/taskpane.html"/>
  </DefaultSettings>
  <Permissions>ReadWriteDocument</Permissions>
  <VersionOverrides xmlns="http://schemas.microsoft.com/office/taskpaneappversionoverrides" xsi:type="VersionOverridesV1_0">
    <Hosts>
      <Host xsi:type="Workbook">
        <DesktopFormFactor>
          <FunctionFile resid="Commands.Url"/>
          <ExtensionPoint xsi:type="PrimaryCommandSurface">
            <OfficeTab id="TabHome">
              <Group id="CopyCull.Group">
                <Label resid="Group.Label"/>
                <Icon>
                  <bt:Image size="16" resid="Icon.16"/>
                  <bt:Image size="32" resid="Icon.32"/>
                  <bt:Image size="80" resid="Icon.80"/>
                </Icon>
                <Control xsi:type="Button" id="CopyCull.Open">
                  <Label resid="Pane.Label"/>
                  <Supertip>
                    <Title resid="Pane.Label"/>
                    <Description resid="Pane.Tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Icon.16"/>
                    <bt:Image size="32" resid="Icon.32"/>
                    <bt:Image size="80" resid="Icon.80"/>
                  </Icon>
                  <Action xsi:type="ShowTaskpane">
                    <TaskpaneId>CopyCull.Pane</TaskpaneId>
                    <SourceLocation resid="Pane.Url"/>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="CopyCull.SplitByColumn">
                  <Label resid="Column.Label"/>
                  <Supertip>
                    <Title resid="Column.Label"/>
                    <Description resid="Column.Tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Column.16"/>
                    <bt:Image size="32" resid="Column.32"/>
                    <bt:Image size="80" resid="Column.80"/>
                  </Icon>
                  <Action xsi:type="ShowTaskpane">
                    <TaskpaneId>CopyCull.Pane</TaskpaneId>
                    <SourceLocation resid="Column.Url"/>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="CopyCull.CopyVisibleRows">
                  <Label resid="Visible.Label"/>
                  <Supertip>
                    <Title resid="Visible.Label"/>
                    <Description resid="Visible.Tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Visible.16"/>
                    <bt:Image size="32" resid="Visible.32"/>
                    <bt:Image size="80" resid="Visible.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>copyVisibleRows</FunctionName>
                  </Action>
                </Control>
              </Group>
            </OfficeTab>
          </ExtensionPoint>
          <ExtensionPoint xsi:type="ContextMenu">
            <OfficeMenu id="ContextMenuCell">
              <Control xsi:type="Button" id="CopyCull.SplitByColumn.Menu">
                <Label resid="Column.Label"/>
                <Supertip>
                  <Title resid="Column.Label"/>
                  <Description resid="Column.Tip"/>
                </Supertip>
                <Icon>
                  <bt:Image size="16" resid="Column.16"/>
                  <bt:Image size="32" resid="Column.32"/>
                  <bt:Image size="80" resid="Column.80"/>
                </Icon>
                <Action xsi:type="ShowTaskpane">
                  <TaskpaneId>CopyCull.Pane</TaskpaneId>
                  <SourceLocation resid="Column.Url"/>
                </Action>
              </Control>
            </OfficeMenu>
          </ExtensionPoint>
        </DesktopFormFactor>
      </Host>
    </Hosts>
    <Resources>
      <bt:Images>
        <bt:Image id="Icon.16" DefaultValue="https://localhost:3000/assets/icon-16.png"/>
        <bt:Image id="Icon.32" DefaultValue="https://localhost:3000/assets/icon-32.png"/>
        <bt:Image id="Icon.80" DefaultValue="https://localhost:3000/assets/icon-80.png"/>
        <bt:Image id="Column.16" DefaultValue="https://localhost:3000/assets/column-16.png"/>
        <bt:Image id="Column.32" DefaultValue="https://localhost:3000/assets/column-32.png"/>
        <bt:Image id="Column.80" DefaultValue="https://localhost:3000/assets/column-80.png"/>
        <bt:Image id="Visible.16" DefaultValue="https://localhost:3000/assets/visible-16.png"/>
        <bt:Image id="Visible.32" DefaultValue="https://localhost:3000/assets/visible-32.png"/>
        <bt:Image id="Visible.80" DefaultValue="https://localhost:3000/assets/visible-80.png"/>
      </bt:Images>
      <bt:Urls>
        <bt:Url id="Pane.Url" DefaultValue="https://localhost:3000/taskpane.html"/>
        <bt:Url id="Column.Url" DefaultValue="https://localhost:3000/taskpane.html?command=splitByColumn"/>
        <bt:Url id="Commands.Url" DefaultValue="https://localhost:3000/commands.html"/>
      </bt:Urls>
      <bt:ShortStrings>
        <bt:String id="Group.Label" DefaultValue="CopyCull"/>
        <bt:String id="Pane.Label" DefaultValue="Split workbook"/>
        <bt:String id="Column.Label" DefaultValue="Split by this column"/>
        <bt:String id="Visible.Label" DefaultValue="Copy visible rows"/>
      </bt:ShortStrings>
      <bt:LongStrings>
        <bt:String id="Pane.Tip" DefaultValue="Make copies of this workbook that each hold only their own rows, or collect returned copies."/>
        <bt:String id="Column.Tip" DefaultValue="Make one copy of this workbook for each value in the selected column."/>
        <bt:String id="Visible.Tip" DefaultValue="Open a copy of this workbook with just the rows that the filter shows."/>
      </bt:LongStrings>
    </Resources>
  </VersionOverrides>
</OfficeApp>
